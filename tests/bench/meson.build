wanted = get_option('peers')
if not add_languages('cpp', native: false, required: wanted)
  subdir_done()
endif
cpp = meson.get_compiler('cpp')
peer_libraries = [
  dependency('glu', include_type: 'system', required: wanted),
  cpp.find_library('meshoptimizer', has_headers: 'meshoptimizer.h', required: wanted),
  cpp.find_library('osdCPU', required: wanted),
  cpp.find_library('osdGPU', has_headers: 'opensubdiv/version.h', required: wanted),
]
foreach found : peer_libraries
  if not found.found()
    subdir_done()
  endif
endforeach

peer_shaders = custom_target(
  input: files('glsl/normal.frag', 'glsl/opensubdiv_client.glsl', 'glsl/plain.vert'),
  output: 'peer_shaders.c',
  command: [embed, 'peer_shader_files', '@OUTPUT@', '@INPUT@'],
)
executable(
  'peers',
  'accuracy.c',
  'contestants/eval_mesh.c',
  'contestants/glu.c',
  'contestants/opensubdiv.c',
  'contestants/opensubdiv_source.cpp',
  'contestants/peer_programs.c',
  'contestants/static_mesh.c',
  'contestants/tesspot.c',
  'entry.c',
  'heats.c',
  'main.c',
  'tables.c',
  'workload.c',
  peer_shaders,
  include_directories: '..',
  dependencies: [app, peer_libraries],
)
