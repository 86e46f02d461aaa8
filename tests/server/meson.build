python_tests += ['server/test_front', 'server/test_live', 'server/test_server']
