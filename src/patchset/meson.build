sources = files(
  'adjacency.c',
  'basis_table.c',
  'borders.c',
  'curve_set.c',
  'exact_joins.c',
  'lanes.c',
  'match_degrees.c',
  'patch_set.c',
  'strips.c',
  'update.c',
  'validate.c',
)
