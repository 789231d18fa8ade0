sources = files(
  'polygon.c',
  'revolution.c',
)
