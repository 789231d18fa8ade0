project(
  'tesspot',
  'c',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  cc.get_supported_arguments(
    # Seams rely on sums that read the same from either end, which a fused multiply-add is not.
    '-ffp-contract=off',
    '-fno-math-errno',
    # libtesspot exports only what is marked TP_API.
    '-fvisibility=hidden',
    '-Wconversion',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wcast-qual',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)
if get_option('b_sanitize') == 'none'
  # The library promises never to end its caller, so asserts run only under the sanitizers.
  add_project_arguments('-DNDEBUG', language: 'c')
endif
if meson.is_subproject()
  # The parent's c_std overrules ours. With one dash, Meson would warn and advise c_std.
  add_project_arguments(cc.get_supported_arguments('--std=c11'), language: 'c')
endif

with_program = get_option('program').disable_auto_if(meson.is_subproject()).allowed()
with_tests = get_option('tests').disable_auto_if(meson.is_subproject()).require(
  with_program,
  error_message: 'the tests need the program',
).allowed()

maths = cc.find_library('m', required: false)
cglm = dependency('cglm', include_type: 'system').partial_dependency(compile_args: true)
epoxy = dependency('epoxy', include_type: 'system')
jansson = dependency('jansson', include_type: 'system')
muparser = dependency('muparser', version: '>=2.3', include_type: 'system')
spng = dependency('spng', include_type: 'system')
stb = dependency('stb', include_type: 'system')
zlib = dependency('zlib', include_type: 'system')

version_define = '-DTESSPOT_VERSION="@0@"'.format(meson.project_version())

# The helper is looked for relative to the program and the library, so a prefix can be moved.
cad_folder = get_option('libexecdir') / 'tesspot'
foreach folder : ['bindir', 'libdir']
  path = get_option('prefix') / cad_folder / 'tesspot-cad'
  if not get_option(folder).startswith('/') and not cad_folder.startswith('/')
    path = cad_folder / 'tesspot-cad'
    foreach _ : get_option(folder).split('/')
      path = '..' / path
    endforeach
  else
    foreach _ : (get_option('prefix') / get_option(folder)).split('/')
      path = '../' + path
    endforeach
  endif
  add_project_arguments('-DTESSPOT_CAD_FROM_@0@="@1@"'.format(folder.to_upper(), path), language: 'c')
endforeach

embed = find_program('tools/embed.py')

subdir('data')
subdir('glsl')
subdir('src')

if with_program
  install_data(model_files, install_dir: get_option('datadir') / 'tesspot/models')
  install_subdir('data/lattices', install_dir: get_option('datadir') / 'tesspot')
  subdir('desktop')
endif
install_data('NOTICE', install_dir: get_option('datadir') / 'doc/tesspot')
if with_tests
  subdir('examples')
  subdir('tests')
endif
