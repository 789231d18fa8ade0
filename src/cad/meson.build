# Open CASCADE has no pkg-config file, and its CMake package needs modules that are not used here.
wanted = get_option('cad')
hint = 'install Open CASCADE 7.6 or later (libocct-data-exchange-dev on Debian)'
has_cad = false
cad_helper = []
if wanted.allowed() and add_languages('cpp', required: wanted, native: false)
  cpp = meson.get_compiler('cpp')
  occt = []
  foreach prefix : [get_option('prefix'), '/usr/local', '/opt/homebrew', '/usr']
    folder = prefix / 'include/opencascade'
    if not has_cad and import('fs').is_file(folder / 'STEPCAFControl_Reader.hxx')
      has_cad = true
      occt += declare_dependency(compile_args: ['-isystem', folder])
      toolkits = ['ernel', 'Math', 'G2d', 'G3d', 'GeomBase', 'GeomAlgo', 'BRep', 'TopAlgo']
      toolkits += ['CDF', 'LCAF', 'XCAF', 'XSBase', 'ShHealing']
      if cpp.find_library('TKDESTEP', dirs: prefix / 'lib', required: false).found()
        toolkits += ['DESTEP', 'DEIGES'] # their names from version 7.8 on
      else
        toolkits += ['STEPBase', 'STEP', 'IGES', 'XDESTEP', 'XDEIGES']
      endif
      foreach toolkit : toolkits
        library = cpp.find_library('TK' + toolkit, dirs: prefix / 'lib', required: wanted)
        has_cad = has_cad and library.found()
        occt += library
      endforeach
    endif
  endforeach
  wanted.require(has_cad, error_message: hint)
endif

if has_cad
  cad_warnings = cpp.get_supported_arguments(
    '-Wconversion',
    '-Wshadow',
    '-Wmissing-declarations',
    '-Wcast-qual',
    '-Wundef',
  )
  cad_helper = executable(
    'tesspot-cad',
    files(
      'assembly.cpp',
      'channel.cpp',
      'curve.cpp',
      'entities.cpp',
      'healing.cpp',
      'iges.cpp',
      'loops.cpp',
      'main.cpp',
      'placing.cpp',
      'step.cpp',
      'surface.cpp',
      'trim.cpp',
    ),
    cpp_args: cad_warnings,
    include_directories: '..',
    dependencies: [occt, dependency('threads')],
    # A sanitizer would report on Open CASCADE, whose faults this process exists to contain.
    override_options: ['cpp_std=c++17', 'b_sanitize=none'],
    install: true,
    install_dir: cad_folder,
  )
endif
