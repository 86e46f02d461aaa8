"""Damaged binary Visio files."""

import random
import struct

from tests.support.web_drawing import compound_file
from tests.vsd import binary
from tests.vsd.binary import BinaryTest, Drawing


class Spoilt(Drawing):
    """`spoil` stores the second page, given its chunks, and gives its pointer."""

    def __init__(self, spoil):
        super().__init__()
        self.spoil = spoil
        for name in ("Good", "Bad"):
            self.page(self.box(1, self.text(name)), name=name)

    def store_page(self, record, is_background):
        if record is self.pages[0][1]:
            return super().store_page(record, is_background)
        return self.spoil(self, self.chunks(record))


def cut_short(drawing, chunks):
    return drawing.store(0x15, 0xD1, chunks[:-3])


def past_the_end(drawing, _chunks):
    return drawing.pointer(0x15, 0xD1, 100, 2**31)


def pointing_at_itself(drawing, _chunks):
    size = len(drawing.table_bytes(0x15, [bytes(18)]))
    return drawing.table(0x15, [drawing.pointer(0x15, 0x50, len(drawing.stream), size)])


def bomb(drawing, _chunks):
    """Each level points 30 times at the one below."""
    pointer = drawing.store(0x0E, 0x40, bytes(1000))
    for _ in range(8):
        pointer = drawing.table(0x15, [pointer] * 30)
    return pointer


class Damage(BinaryTest):
    def refuses(self, stream, saying):
        (self.folder / "in.vsd").write_bytes(compound_file("VisioDocument", stream))
        self.fails("render", "in.vsd", "-o", "out.svg", saying=saying)

    def test_a_damaged_page_names_its_cause_and_spares_the_others(self):
        cases = {
            cut_short: "a record has a bad length",
            past_the_end: "a pointer leads past its end",
            pointing_at_itself: "its pointers form a loop",
            bomb: "its pointers lead to the same bytes again and again",
        }
        for spoil, cause in cases.items():
            with self.subTest(spoil.__name__):
                self.write(Spoilt(spoil))
                self.assertIn("Good", self.limn("render", "in.vsd", "--text", "system", "-o", "-").stdout)
                self.assertIn(cause, self.limn("render", "in.vsd", "--page", "Bad", "-o", "-", status=2).stderr)

    def test_expanding_keeps_within_the_limit(self):
        def expanding(drawing, _chunks):
            copies = (b"\0" + b"\0\x0f" * 8) * 2000
            drawing.stream += copies
            return drawing.pointer(0x15, 0xD3, len(drawing.stream) - len(copies), len(copies))

        self.write(Spoilt(expanding))
        self.fails("render", "in.vsd", "--limit", "inflated-size=100000", "-o", "out.svg", saying="inflated-size")

    def test_headers(self):
        stream = Spoilt(cut_short).build_stream()
        self.refuses(stream[:26] + b"\3" + stream[27:], "version 3 of Visio's binary format")
        self.refuses(stream[:36] + bytes(18) + stream[54:], "no table of contents")
        self.refuses(stream[:-20], "a pointer leads past its end")

        (root,) = struct.unpack_from("<I", stream, 44)
        (table,) = struct.unpack_from("<I", stream, root)
        self.refuses(stream[: root + table] + b"\xff" * 4 + stream[root + table + 4 :], "bad length")

    def test_a_group_that_holds_itself_is_drawn_once(self):
        drawing = Drawing()
        group = drawing.sheet(binary.GROUP, 1, [drawing.transform(1, 1, 1, 1)], drawing.members(1, 2, 2, 9))
        drawing.page(group, drawing.box(2, drawing.text("Once")), top=[1])
        self.assertEqual(self.svg(drawing).count(">Once</text>"), 1)

    def test_what_is_left_out_is_said(self):
        drawing = Drawing()
        drawing.page(drawing.box(1), drawing.box(2), drawing.instance(3, 9, 5, []), top=[1, 3])
        said = self.limn("render", self.write(drawing), "-o", "out.svg").stderr
        self.assertIn("neither on it nor in a group are left out: 1", said)
        self.assertIn("its master 9 is missing", said)

    def test_random_damage_ends_in_a_picture_or_an_error(self):
        chance = random.Random(1)
        for version in (11, 6, 5):
            drawing = Drawing(version)
            master = drawing.master(drawing.box(5, drawing.text("Text")))
            drawing.page(drawing.box(1), drawing.instance(2, master, 5, [drawing.transform(2, 2, 1, 1)]))
            sound = drawing.build_stream()
            for _ in range(15):
                stream = bytearray(sound)
                for at in chance.sample(range(36, len(stream)), 12):
                    stream[at] = chance.choice((0, 1, 0x7F, 0xFF))
                (self.folder / "in.vsd").write_bytes(compound_file("VisioDocument", bytes(stream)))
                self.assertIn(self.limn("render", "in.vsd", "-o", "-", status=None).returncode, (0, 2))
