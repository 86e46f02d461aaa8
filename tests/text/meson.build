c_tests += ['text/test_layout']
c_tests += ['text/test_font_sources']
