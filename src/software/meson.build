sources = files(
  'curves.c',
  'fragment.c',
  'grid.c',
  'ground.c',
  'layout.c',
  'paint.c',
  'shading.c',
  'strokes.c',
  'tiles.c',
  'trimmed_mesh.c',
  'whole_mesh.c',
)
