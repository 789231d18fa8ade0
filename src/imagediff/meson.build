sources = files(
  'antialiasing.c',
  'colour_distance.c',
  'compare.c',
)
