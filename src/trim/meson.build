sources = files(
  'arc.c',
  'conics.c',
  'crossings.c',
  'loops.c',
  'outline.c',
  'polygon.c',
  'region.c',
)
