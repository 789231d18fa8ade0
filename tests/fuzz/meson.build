exercise = declare_dependency(
  link_with: static_library('exercise', 'exercise.c', dependencies: [testing, app, plan]),
  dependencies: [testing, app, plan],
)
test(
  'mutations',
  executable('test_mutations', 'test_mutations.c', dependencies: exercise),
  workdir: meson.current_source_dir(),
  suite: 'io',
  timeout: 120,
)

# Only './dev fuzz' builds it, with clang.
executable(
  'fuzz_reader',
  'fuzz_reader.c',
  dependencies: exercise,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
