"""limn dump: cells with their origins, and scenes."""

from tests.support.command import CommandTest
from tools.visio import RECTANGLE, Drawing, Page, cells, place, shape, text


class Dump(CommandTest):
    def setUp(self):
        super().setUp()
        master = Page("Tank", shape(7, place(1, 1, 2, 1), cells(FillForegnd="#336699"), RECTANGLE))
        instance = shape(1, cells(PinX=(3, "1+2"), PinY=2), text("Pump"), master=0)
        other = shape(2, place(1, 1, 1, 1), RECTANGLE)
        self.save(Drawing([Page("Plant", instance + other)], masters=[master]))

    def test_a_cell_names_its_origin(self):
        lines = self.limn("dump", "in.vsdx", "--shape", "1").stdout.splitlines()
        self.assertEqual(lines[:2], ['page 1 "Plant"', '  shape 1 of master "Tank"'])
        self.assertIn("    PinX = 3  formula 1+2  [own]", lines)
        self.assertIn('    FillForegnd = #336699  [master "Tank" shape 7]', lines)
        self.assertNotIn("  shape 2", lines)

    def test_changes_apply_first(self):
        dumped = self.limn("dump", "in.vsdx", "--shape", "1", "--set", "1/1!Width=4 in").stdout
        self.assertRegex(dumped, r"\n    LocPinX = 2 .*formula Width\*0.5  \[own\]\n")

    def test_the_scene_has_the_shapes_path_and_text(self):
        dumped = self.limn("dump", "in.vsdx", "--shape", "1", "--scene").stdout
        self.assertRegex(dumped, r"path fill=#336699 .* M 0,0 L 144,0 L 144,-72 L 0,-72 Z\n")
        self.assertIn('text "Pump"', dumped)
        self.assertNotIn("shape=2", dumped)

    def test_a_shape_that_is_not_there(self):
        self.fails("dump", "in.vsdx", "--shape", "9", saying='there is no shape with the id "9"')
        self.fails("dump", "in.vsdx", "--shape", "9", "--scene", saying='there is no shape with the id "9"')
