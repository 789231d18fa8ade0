sources = files(
  'cull_tree.c',
  'error_bound.c',
  'eye_space.c',
  'levels.c',
  'local_net.c',
  'plan.c',
  'regions.c',
  'validate.c',
)
