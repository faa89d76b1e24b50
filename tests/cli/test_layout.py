import graphlib
import re
import unittest

from pictures import ROOT


class Layout(unittest.TestCase):
    def test_no_files_include_each_other_in_a_cycle(self):
        for top in (ROOT / "src/lib", ROOT / "src/media", ROOT / "src/tool"):
            includes = {str(path.relative_to(top)): re.findall(r'#include "(.*)"', path.read_text())
                        for path in top.glob("**/*.[ch]")}
            self.assertGreater(len(list(graphlib.TopologicalSorter(includes).static_order())), 10)
