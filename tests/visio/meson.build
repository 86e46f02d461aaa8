c_tests += [
  'visio/test_effects',
  'visio/test_geometry',
  'visio/test_inheritance',
  'visio/test_pages',
  'visio/test_paint',
  'visio/test_recalculation',
]
