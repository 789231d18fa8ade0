sources = files(
  'cull_tree.c',
  'error_bound.c',
  'eye_space.c',
  'lane_levels.c',
  'lane_table.c',
  'levels.c',
  'local_net.c',
  'plan.c',
  'planner.c',
  'regions.c',
  'tiling.c',
  'validate.c',
)
