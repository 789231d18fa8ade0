program_0_1 = executable(
  'program_0_1',
  '0.1/program.c',
  link_with: libtesspot,
  dependencies: [testing, headless],
)
test('compat-program-0.1', program_0_1, suite: 'compat')
test(
  'compat-releases',
  cli_python,
  args: ['-B', files('test_releases.py')],
  env: {
    'PYTHONPATH': meson.current_source_dir() / '../cli',
    'TESSPOT': tesspot.full_path(),
    'TESSPOT_PROGRAM_0_1': program_0_1.full_path(),
  },
  depends: [tesspot, program_0_1],
  protocol: 'tap',
  suite: 'compat',
  timeout: 120,
)
