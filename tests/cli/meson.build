python_tests += [
  'cli/test_check',
  'cli/test_convert',
  'cli/test_corpus',
  'cli/test_diff',
  'cli/test_dump',
  'cli/test_errors',
  'cli/test_extract',
  'cli/test_folders',
  'cli/test_pictures',
  'cli/test_recalc',
  'cli/test_render',
  'cli/test_vdw',
  'cli/test_vdx',
]
release_tests += [
  'cli/test_bench',
  'cli/test_convert_corpus',
  'cli/test_fidelity',
  'cli/test_library',
  'cli/test_meaning_corpus',
  'cli/test_recalc_corpus',
  'cli/test_vdw_corpus',
]
