c_tests += ['base/test_base']
c_tests += ['base/test_system']
c_tests += ['base/test_path_data']
release_tests += ['base/test_system_boundary']
