# Each is bundled under its name without the extension.
model_files = files(
  'teapot.patch',
  'bspline.patch',
  'catmull-rom.patch',
  'hermite.patch',
  'matrix.patch',
  'kochanek-bartels.patch',
  'beta.patch',
  'natural.patch',
  'degrees.patch',
  'sphere.patch',
  'torus.patch',
  'cylinder.patch',
  'nurbs.patch',
  'coons.patch',
  'triangles.patch',
  'column.patch',
  'curves.patch',
  'knot.patch',
  'flange.patch',
  'seashell.patch',
  'gyroid.patch',
  'ripple.patch',
  'classics.patch',
)
embedded_models = custom_target(
  input: model_files,
  output: 'models.c',
  command: [embed, '--stems', 'tp_model_files', '@OUTPUT@', '@INPUT@'],
)
embedded_lattices = custom_target(
  input: 'lattices/banner.patch',
  output: 'lattices.c',
  command: [embed, '--stems', 'tp_lattice_files', '@OUTPUT@', '@INPUT@'],
)
