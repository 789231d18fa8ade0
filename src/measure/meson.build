sources = files(
  'area.c',
  'bounds.c',
  'differential.c',
  'edge.c',
  'frenet.c',
  'integral.c',
  'joint.c',
  'landmarks.c',
  'lattice_derivatives.c',
  'length.c',
  'nearest.c',
  'pick.c',
)
