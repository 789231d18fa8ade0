sources = files(
  'basis.c',
  'coons.c',
  'knots.c',
  'natural.c',
  'scene.c',
  'span.c',
  'transform.c',
)
