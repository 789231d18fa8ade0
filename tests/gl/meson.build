gl_tests = [
  'program',
  'strokes',
  'target',
]
foreach name : gl_tests
  program = executable(
    'test_' + name,
    'test_' + name + '.c',
    dependencies: [testing, gl, software, imagediff, headless],
  )
  test(name, program, suite: 'gl')
endforeach

rig = declare_dependency(
  link_with: static_library(
    'rig',
    'closure.c',
    'rig.c',
    dependencies: [testing, gl, io, software, imagediff, headless],
  ),
  dependencies: [testing, gl, io, software, imagediff, headless],
)
rig_tests = [
  'accuracy',
  'culling',
  'curve_ink',
  'curves',
  'editing',
  'faults',
  'kinds',
  'lattice',
  'look',
  'shading',
  'watertight',
]
foreach name : rig_tests
  program = executable('test_' + name, 'test_' + name + '.c', dependencies: rig)
  test(name, program, suite: 'gl', timeout: 600)
endforeach

write_shaders = executable('write_shaders', 'write_shaders.c', 'programs.c', dependencies: gl)
executable('link_shaders', 'link_shaders.c', 'programs.c', dependencies: headless)
glslang = find_program('glslangValidator', required: false)
if glslang.found()
  test(
    'shaders',
    find_program('python3'),
    args: [files('validate_shaders.py'), glslang.full_path(), write_shaders],
    protocol: 'tap',
    suite: 'shaders',
    timeout: 600,
  )
endif
