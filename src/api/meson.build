sources = files(
  'apply.c',
  'arguments.c',
  'frame.c',
  'gl_state.c',
  'lattice.c',
  'matrices.c',
  'measure.c',
  'mesh.c',
  'model.c',
  'painter.c',
  'shape.c',
)
# Only shared: an archive would show every internal name to the caller's linker.
libtesspot = shared_library(
  'tesspot',
  sources,
  c_args: version_define,
  dependencies: [gl, io, software, dependency('dl')],
  version: meson.project_version(),
  install: true,
)

public_headers = files(
  '../include/tesspot/base.h',
  '../include/tesspot/draw.h',
  '../include/tesspot/model.h',
  '../include/tesspot/tesspot.h',
)
install_headers(public_headers, subdir: 'tesspot')

tesspot_dep = declare_dependency(link_with: libtesspot, include_directories: '../include')
meson.override_dependency('tesspot', tesspot_dep)

# By name, since the library itself would bring along the packages that only building it needs.
import('pkgconfig').generate(
  name: 'tesspot',
  description: 'Evaluates parametric curves and surfaces, and draws them with OpenGL',
  libraries: ['-L${libdir}', '-ltesspot'],
)
