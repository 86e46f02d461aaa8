"""Every case still looks like its reference. `scripts/pictures` shows what differs."""

from tests.pictures.compare import CASES, case_names, difference, draw, open_picture, reference_path
from tests.support.command import CommandTest

# Small changes to a case, which the comparison must notice: the case, a piece of it, and what takes its place.
SMALL_CHANGES = {
    "a-missing-arrowhead": ("line/end-sizes", 'EndArrow="4" EndArrowSize="0"', 'EndArrow="0" EndArrowSize="0"'),
    "another-arrowhead": ("line/end-sizes", 'EndArrow="4" EndArrowSize="0"', 'EndArrow="5" EndArrowSize="0"'),
    "a-thin-lines-shade": ("line/weights", 'LineWeight="0.0033"', 'LineWeight="0.0033" LineColor="#404040"'),
    "a-comma-for-a-stop": ("text/wrapping", "width.", "width,"),
}


class Pictures(CommandTest):
    def test_each_case_looks_like_its_reference(self):
        pictures, messages = draw({name: CASES / f"{name}.xml" for name in case_names()}, self.folder)
        self.assertEqual(messages, "")
        differences = {name: difference(reference_path(name), picture) for name, picture in pictures.items()}
        report = [f"{name} {words}" for name, words in differences.items() if words]
        self.assertFalse(report, "\n".join(["run scripts/pictures to see how:", *report]))

    def test_each_reference_has_a_case_and_a_picture_of_its_own(self):
        self.assertEqual(set(CASES.glob("*/*.png")), {reference_path(name) for name in case_names()})
        owners = {}
        for name in case_names():
            picture = open_picture(reference_path(name))
            self.assertIsNone(picture.getcolors(1), f"{name} is blank")
            self.assertEqual(owners.setdefault(picture.tobytes(), name), name)

    def test_small_changes_are_noticed(self):
        for change, (name, old, new) in SMALL_CHANGES.items():
            case = (CASES / f"{name}.xml").read_text()
            self.assertIn(old, case)
            (self.folder / f"{change}.xml").write_text(case.replace(old, new))

        pictures, messages = draw({change: self.folder / f"{change}.xml" for change in SMALL_CHANGES}, self.folder)
        self.assertEqual(messages, "")
        for change, (name, _, _) in SMALL_CHANGES.items():
            self.assertRegex(str(difference(reference_path(name), pictures[change])), r"differs in \d+ pixels", change)
