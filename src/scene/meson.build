sources = files(
  'basis.c',
  'coons.c',
  'form.c',
  'knots.c',
  'mesh.c',
  'natural.c',
  'scene.c',
  'span.c',
  'transform.c',
  'triangle.c',
)
