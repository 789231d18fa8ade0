test(
  'layers',
  cli_python,
  args: ['-B', files('test_layers.py')],
  env: {'PYTHONPATH': meson.current_source_dir() / '../cli', 'TESSPOT': tesspot.full_path()},
  protocol: 'tap',
  suite: 'layers',
)
