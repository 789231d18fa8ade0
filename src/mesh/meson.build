sources = files(
  'cavities.c',
  'collapse.c',
  'patches.c',
  'places.c',
  'repair.c',
  'sides.c',
  'soup.c',
  'stitch.c',
  'weld.c',
  'winding.c',
)
