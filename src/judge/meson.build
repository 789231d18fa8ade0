sources = files(
  'borders.c',
  'contour.c',
  'coverage.c',
  'curve_judge.c',
  'heat_map.c',
  'inspect.c',
  'judge.c',
  'probe.c',
  'seams.c',
)
