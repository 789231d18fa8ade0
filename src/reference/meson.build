sources = files(
  'axis.c',
  'blend.c',
  'curvature.c',
  'curve.c',
  'dice.c',
  'facet.c',
  'lattice.c',
  'natural.c',
  'patch.c',
  'raster.c',
  'reference.c',
  'surface.c',
)
