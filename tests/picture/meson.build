c_tests += ['picture/test_metafiles']
