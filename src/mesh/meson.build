sources = files(
  'cavities.c',
  'collapse.c',
  'places.c',
  'soup.c',
  'stitch.c',
  'stitch_plan.c',
  'weld.c',
  'winding.c',
)
