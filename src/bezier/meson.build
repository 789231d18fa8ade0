sources = files(
  'curve.c',
  'lattice.c',
  'lattice_fit.c',
  'net.c',
)
