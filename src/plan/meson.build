sources = files(
  'cull_tree.c',
  'error_bound.c',
  'eye_space.c',
  'levels.c',
  'plan.c',
  'regions.c',
  'validate.c',
)
