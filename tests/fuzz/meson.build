executable(
  'fuzz',
  files('main.c', 'markup.c', 'targets.c', '../support/zip.c', '../../server/body.c', '../../server/state.c'),
  include_directories: test_headers,
  dependencies: test_dependencies,
  link_with: internal,
  link_args: '-fsanitize=fuzzer',
  build_by_default: get_option('fuzz'),
)
