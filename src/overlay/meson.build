sources = files(
  'axes.c',
  'control_net.c',
  'curvature_comb.c',
  'curve.c',
  'hull.c',
  'lattice.c',
  'normals.c',
  'overlay.c',
  'trace.c',
)
