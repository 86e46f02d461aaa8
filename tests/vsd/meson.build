python_tests += [
  'vsd/test_damage',
  'vsd/test_formulas',
  'vsd/test_reading',
]
release_tests += ['vsd/test_corpus']
