sources = files(
  'array.c',
  'box_tree.c',
  'clock.c',
  'error.c',
  'hash_grid.c',
  'image.c',
  'matrix.c',
  'union_find.c',
)
