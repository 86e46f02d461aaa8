"""Only base/system/ and the sources of data may touch the operating system."""

import re
import unittest
from pathlib import Path

ALLOWED = ("src/base/system/", "src/data/sources/")
SYSTEM = re.compile(
    r"#include <(sys/\w+|dirent|dlfcn|fcntl|fnmatch|glob|poll|pthread|signal|spawn|unistd)\.h>"
    r"|(?<![\w.>])(getenv|secure_getenv|clock_gettime|time|timegm|mktime|gmtime_r|localtime_r|fopen)\("
)


class Boundary(unittest.TestCase):
    def test_the_rest_of_the_library_goes_through_base_system(self):
        paths = [path for path in Path("src").rglob("*.[ch]") if not str(path).startswith(ALLOWED)]
        self.assertGreater(len(paths), 100)
        self.assertEqual([f"{path}: {use[0]}" for path in paths for use in SYSTEM.finditer(path.read_text())], [])
