sources = files(
  'ground.c',
  'shadow.c',
)
