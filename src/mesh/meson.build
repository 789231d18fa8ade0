sources = files(
  'cavities.c',
  'soup.c',
  'stitch.c',
  'stitch_plan.c',
  'weld.c',
  'winding.c',
)
