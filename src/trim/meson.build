sources = files(
  'arc.c',
  'crossings.c',
  'loops.c',
  'outline.c',
  'region.c',
)
