sources = files(
  'curves.c',
  'fragment.c',
  'layout.c',
  'paint.c',
  'shading.c',
  'strokes.c',
  'tiles.c',
  'whole_mesh.c',
)
