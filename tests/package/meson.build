c_tests += ['package/test_xml']
c_tests += ['package/test_zip_writer']
