cmocka = dependency('cmocka', include_type: 'system')
shapes = static_library('shapes', 'support/shapes.c', dependencies: [cmocka, scene])
testing = declare_dependency(
  include_directories: '.',
  link_with: shapes,
  dependencies: [cmocka, scene],
)

subdir('scene')
subdir('measure')
subdir('ops')
subdir('seams')
subdir('patchset')
subdir('overlay')
subdir('plan')
subdir('gl')
subdir('reference')
subdir('judge')
subdir('software')
subdir('imagediff')
subdir('io')
subdir('fuzz')
subdir('editor')
subdir('app')
subdir('cli')
subdir('golden')
subdir('api')
subdir('bench')
