c_tests += ['base/test_base']
c_tests += ['base/test_system']
