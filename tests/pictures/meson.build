python_tests += ['pictures/test_pictures']
