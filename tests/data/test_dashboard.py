"""--colors, --unmatched and --label: what a dashboard shows."""

import colorsys
import json
from datetime import UTC, datetime, timedelta

from PIL import Image

from tests.support.diagram import box, drawing, line
from tests.support.rooms import DataTest, plan
from tools.visio import RECTANGLE, cells, glue, place, shape, text

GREEN, AMBER, RED = (0x86, 0xD1, 0x9A), (0xFB, 0xD0, 0x65), (0xF2, 0x8B, 0x82)
GREY, INVALID, OWN = (0xDE, 0xDE, 0xDE), (0x5F, 0x66, 0x73), (0, 255, 0)
NAMES = ("Press", "Lathe", "Kiln", "Saw")
JOIN = ("--data", "rooms.csv", "--match", "Name=text")
COLOR = (*JOIN, "--color-by", "Value")


def overlap(a, b):
    return all(min(a[i] + a[i + 2], b[i] + b[i + 2]) - max(a[i], b[i]) > 0.01 for i in (0, 1))


class DashboardTest(DataTest):
    def setUp(self):
        super().setUp()
        own = cells(FillForegnd="#00ff00")
        self.save(drawing(*(box(n, name, n * 1.5, 1, own) for n, name in enumerate(NAMES, 1))))

    def table(self, *values):
        rows = (f"{name};{value}\n" for name, value in zip(NAMES, values, strict=False))
        self.write("Name;Value\n" + "".join(rows))

    def pixels(self, places, *options):
        """The places are in inches from the bottom left corner."""
        self.limn("render", "in.vsdx", *options, "-o", "out.png")
        with Image.open(self.folder / "out.png") as picture:
            return [picture.convert("RGB").getpixel((int(x * 96), int((4 - y) * 96))) for x, y in places]

    def colors(self, values, *options):
        self.table(*values)
        return self.pixels([(n * 1.5 - 0.45, 1) for n in range(1, 5)], *COLOR, *options)

    def group(self, name, *options):
        (group,) = (s for s in self.shapes(*options) if (s["name"] or "").startswith(name))
        return group

    def legend(self, *options):
        return [part["text"] for part in self.group("limn legend", *options)["shapes"] if part["text"]]


class Colors(DashboardTest):
    def test_a_values_colour_depends_on_no_other_row(self):
        self.assertEqual(self.colors(["ok", "down", "rebooting", "slow"])[:2], [GREEN, RED])
        for value, others, more in (("rebooting", "ab", "yz"), (40, (1, 2), (900, -5)), ("40%", ("1%",), ("99%",))):
            self.assertEqual(self.colors([value, *others])[0], self.colors([value, *more])[0], value)
        self.assertEqual(len(set(self.colors(["Anna", "Ben", "Chen", "Dara"]))), 4)

    def test_a_word_among_numbers_is_invalid_and_leaves_the_scale(self):
        clean = self.colors(["99.9%", "62%", "100%", "1%"])
        self.assertEqual(self.colors(["99.9%", "62%", "100%", "timeout"]), [*clean[:3], INVALID])
        self.assertIn("Invalid value", self.legend(*COLOR))
        self.assertIn('"timeout" is not a number', self.limn("extract", "in.vsdx", *COLOR).stderr)

    def test_rules(self):
        for rules, values, expected in (
            ("<90=red,<99=amber,*=green", ["89.9%", "90%", "99%", "late"], [RED, AMBER, GREEN, INVALID]),
            ("<=7%=green, >7=red", ["7%", "7,1%", "", "n/a"], [GREEN, RED, GREY, GREY]),
            ('OK=#00f,"a,b"=#ff8800,*=red', [" ok", "A,B", "up", 3], [(0, 0, 255), (255, 136, 0), RED, RED]),
            ("odd=amber", ["odd", "up", "down", "odd"], [AMBER, GREEN, RED, AMBER]),
            ("1=green,0=red", [1, 0, "1.0", 0], [GREEN, RED, GREEN, RED]),
            ("0..100=red..amber..green", [0, 50, 100, 140], [RED, AMBER, GREEN, GREEN]),
            ("100..0=red..green", [100, 0, -1, 101], [RED, GREEN, GREEN, RED]),
            ("min..max=green..amber..red", [3, 5, 7, 3], [GREEN, AMBER, RED, GREEN]),
            ("<2024-03-01=red,*=green", ["2024-02-29", "2024-03-01"], [RED, GREEN, GREY, GREY]),
        ):
            self.assertEqual(self.colors(values, "--colors", rules), expected, rules)

    def test_the_legend_lists_every_rule(self):
        self.table("100%")
        rules = ("--colors", "<90=red,<99=amber,*=green")
        self.assertEqual(self.legend(*COLOR, *rules), ["Value", "< 90%", "< 99%", "≥ 99%", "No data"])

    def test_the_legend_keeps_a_limits_time(self):
        rules = ("--colors", "<2024-03-01 12:00=red,*=green")
        self.assertEqual(self.colors(["2024-03-01 11:59", "2024-03-01 12:00"], *rules)[:2], [RED, GREEN])
        self.assertEqual(self.legend(*COLOR, *rules)[1:3], ["< 2024-03-01 12:00", "≥ 2024-03-01 12:00"])

    def test_a_rule_that_never_applies_is_named_and_left_out(self):
        self.table("95%", "5%", "85%", "1%")
        self.assertEqual(self.legend(*COLOR, "--colors", ">80=amber,>90=red,*=green"), ["Value", "> 80%", "≤ 80%"])
        for rules, dead in (
            (">80=amber,>90=red", ">90=red"),
            ("<5=red,>=5=green,1..9=blue", "1..9=blue"),
            ("*=green,up=red", "up=red"),
            ("up=green,UP=red", "UP=red"),
        ):
            said = self.limn("extract", "in.vsdx", *COLOR, "--colors", rules).stderr
            self.assertIn(f'"{dead}" never applies', said)
        for rules in (">90=red,>80=amber", "<5=red,>5=green,5=blue", "<5=red,*=green,late=blue", "<0=red,min..max"):
            self.limn("extract", "in.vsdx", *COLOR, "--colors", rules, "--strict")

    def test_times_with_zones_are_instants(self):
        times = ["2024-03-01T21:00:00+09:00", "2024-03-01T15:15-05:00", "2024-03-01T20:00Z", "2024-03-02 01:29 +0530"]
        for limit in ("2024-03-01T20:00:00Z", "2024-03-01T21:00+01:00", "2024-03-01 20:00"):
            rules = ("--colors", f"<{limit}=red,*=green")
            self.assertEqual(self.colors(times, *rules), [RED, GREEN, GREEN, RED], limit)
            self.assertEqual(self.legend(*COLOR, *rules)[1], "< 2024-03-01 20:00 UTC")
        local = ["2024-03-01T19:00:00+09:00", "2024-03-01T21:00:00+09:00"]
        self.assertEqual(self.colors(local, "--colors", "<2024-03-01 20:00=red,*=green")[:2], [RED, GREEN])

    def test_a_plain_number_against_dates_is_an_age_in_days(self):
        times = [f"{datetime.now(UTC) - timedelta(hours=hours):%Y-%m-%d %H:%M}" for hours in (1, 23, 25, 900)]
        rules = ("--colors", ">1=red,*=green")
        self.assertEqual(self.colors(times, *rules), [GREEN, GREEN, RED, RED])
        self.assertEqual(self.legend(*COLOR, *rules), ["Value", "> 1 day old", "≤ 1 day old"])
        self.refuses(*COLOR, "--colors", ">1=red,<2024-01-01=blue", saying="mix dates with ages")

    def test_the_palette_for_the_colour_blind_has_no_green(self):
        for rules in ("colorblind", "up=green,down=red,colorblind"):
            good, bad, *_ = self.colors(["up", "down"], "--colors", rules)
            self.assertEqual((good, bad), ((0x56, 0xB4, 0xE9), (0xD5, 0x5E, 0)))

    def test_mistakes_in_rules(self):
        self.table("up")
        for rules, words in (
            ("up=grene", '"grene" is no colour'),
            ("up", "the colour is missing"),
            ("<high=red", "the limit is no number"),
            ("up=red..green", "only a range"),
            ("1..1=red..green", "no length"),
        ):
            self.refuses(*COLOR, "--colors", rules, saying=words)
        self.refuses(*JOIN, "--colors", "up=red", saying="need --color-by")
        self.refuses(*COLOR, "--unmatched", "hide", saying="grey or keep")

    def test_text_turns_white_on_a_dark_colour(self):
        self.table("up")
        picture = self.limn("render", "in.vsdx", *COLOR, "--colors", "up=navy", "-o", "-").stdout
        self.assertRegex(picture, r'fill="#fff(fff)?"[^>]*>Press')


class MissingRows(DashboardTest):
    def test_a_shape_without_a_row_is_grey_unless_it_is_kept(self):
        self.assertEqual(self.colors(["ok", "ok", "slow"]), [GREEN, GREEN, AMBER, GREY])
        self.assertEqual(self.legend(*COLOR)[-1], "No data")
        self.assertEqual(self.colors(["ok", "ok", "slow"], "--unmatched", "keep")[3], OWN)
        self.assertNotIn("No data", self.legend(*COLOR, "--unmatched", "keep"))

    def test_one_source_does_not_grey_the_shapes_of_another(self):
        sources = [
            {"source": self.write(f"Name,Value\n{row}\n", f"{n}.csv"), "match": "Name=text", "colorBy": "Value"}
            for n, row in enumerate(("Press,up", "Lathe,down"))
        ]
        options = ("--sources", self.write(json.dumps({"version": 1, "sources": sources}), "s.json"))
        self.assertEqual(self.pixels([(1.05, 1), (2.55, 1), (4.05, 1)], *options), [GREEN, RED, GREY])
        self.assertEqual(self.legend(*options), ["Value", "up", "down", "No data"])

    def test_the_report_names_rows_without_shapes_and_shapes_with_old_data(self):
        self.table("up", "up")
        self.limn("refresh", "in.vsdx", *JOIN, "-o", "in.vsdx")
        self.write("Name,Value\nPress,down\nLathe 2,down\n")
        said = self.limn("refresh", "in.vsdx", *JOIN, "--dry-run").stdout
        self.assertIn("Lathe 2: row 3 matches no shape", said)
        self.assertIn("lathe: shape 2 on page 1 has no row now, and keeps its old data", said)
        (report,) = json.loads(self.limn("refresh", "in.vsdx", *JOIN, "--json").stdout)["recordsets"]
        self.assertEqual((report["rowsUnmatched"], report["unmatched"]), (1, [{"key": "Lathe 2", "row": 3}]))
        self.assertEqual(report["stale"], [{"key": "lathe", "page": 1, "shape": "2"}])

    def test_a_header_without_rows_is_a_failure(self):
        self.table()
        self.refuses(*self.sources(source="rooms.csv", match="Name=text", colorBy="Value"), saying="no rows")
        self.save(plan())
        self.refuses("--data", self.write("Room,Owner,Load,Checked,Open\n"), saying="no rows")
        self.refuses("--data", self.write("[]"), saying="no rows")

    def test_old_values_are_not_shown_as_new(self):
        self.save(plan())
        self.refuses("--data", self.write("Room,Owner\n007,a\n"), "--color-by", "Load", "-q", saying='no column "Load"')

    def test_a_saved_dashboard_is_renewed_or_said_to_be_old(self):
        for value in ("down", "up"):
            self.table(value)
            self.limn("refresh", "in.vsdx", *COLOR, "--label", "Value", "-o", "in.vsdx")
        self.assertEqual([part["text"] for part in self.group("limn labels")["shapes"]], ["up"])
        self.assertEqual(self.pixels([(1.05, 1)]), [GREEN])
        self.table("down")
        self.assertIn("an earlier refresh", self.limn("extract", "in.vsdx", *JOIN).stderr)


class Kinds(DashboardTest):
    def network(self, *more):
        shapes = (box(1, "Hub", 1, 1), box(2, "Shop", 5, 1), line(3, (1.5, 1), (4.5, 1), "Shop", arrows=(0, 0)))
        self.save(drawing(*shapes, *more, connects=glue(3, 1, 2)))

    def test_a_connector_is_found_by_its_ends_in_either_order_and_can_be_seen(self):
        self.network()
        for row in ("Hub,Shop,0", "shop,HUB,0"):
            options = ("--data", self.write(f"A,B,Load\n{row}\n"), "--match", "A,B=ends", "--color-by", "Load")
            stroke, hub = self.pixels([(2, 1), (0.6, 1)], *options)
            self.assertTrue(colorsys.rgb_to_hls(*(c / 255 for c in stroke))[1] < 0.75 and stroke[2] > 200, stroke)
            self.assertEqual(hub, (255, 255, 255))

    def test_a_shape_goes_before_a_connector_with_its_word(self):
        self.network()
        self.write("Name,Value\nShop,up\n")
        self.assertEqual([len(s["data"]) for s in self.shapes(*JOIN)], [0, 2, 0])

    def test_a_room_is_filled_and_not_its_furniture(self):
        floor = shape(2, place(1, 1, 2, 2), cells(FillForegndTrans=0.75), RECTANGLE, text("101"))
        desk = shape(3, place(0.5, 1.5, 0.8, 0.8), cells(FillForegnd="#00ff00"), RECTANGLE)
        self.save(drawing(shape(1, place(2, 2, 2, 2), members=floor + desk)))
        options = ("--data", self.write("id,Value\n1,down\n"), "--match", "id=id", "--color-by", "Value")
        self.assertEqual(self.pixels([(2.7, 1.3), (1.5, 2.5)], *options), [RED, OWN])

    def test_a_room_drawn_over_its_furniture_has_the_legends_colour_and_lets_it_show(self):
        desk = box(1, "", 1.5, 2.5, cells(FillForegnd="#000000"), size=(0.5, 0.5))
        self.save(drawing(desk, box(2, "Press", 2, 2, cells(FillPattern=0), size=(2, 2))))
        self.table("down")
        floor, furniture = self.pixels([(2.7, 1.3), (1.5, 2.5)], *COLOR)
        self.assertLessEqual(max(abs(a - b) for a, b in zip(floor, RED, strict=True)), 1)
        self.assertLess(furniture[0], 150)

    def test_a_group_of_bare_text_has_the_colour_behind_its_words(self):
        self.save(drawing(shape(1, place(2, 2, 1, 0.5), members=shape(2, place(0.5, 0.25, 1, 0.5), text("I      I")))))
        options = ("--data", self.write("id,Value\n1,down\n"), "--match", "id=id", "--color-by", "Value")
        self.assertEqual(self.pixels([(2, 2)], *options), [RED])

    def test_an_icon_keeps_its_colours_on_one_halo_however_often_it_is_saved(self):
        parts = (
            shape(n, place(x, 0.25, 0.2, 0.5), cells(FillForegnd="#00ff00"), RECTANGLE) for n, x in ((2, 0.1), (3, 0.4))
        )
        caption = shape(4, place(2, 1.6, 1, 0.25), text("Press"))
        self.save(drawing(shape(1, place(2, 2, 0.5, 0.5), members="".join(parts)), caption))
        for value in ("up", "down"):
            self.table(value)
            self.limn("refresh", "in.vsdx", *COLOR, "-o", "in.vsdx")
        self.assertEqual(self.pixels([(1.85, 2), (2, 2), (1.72, 2)]), [OWN, RED, RED])
        self.assertEqual([s["name"] for s in self.shapes()].count("limn halo"), 1)

    def test_the_legend_covers_nothing(self):
        corners = [box(n, "", x, y, size=(3.6, 1.6)) for n, (x, y) in enumerate(((2, 1), (6, 1), (2, 3), (6, 3)), 2)]
        self.save(drawing(box(1, "Press", 4, 2), *corners, box(9, "beyond the page", 8.8, 3.5)))
        self.table("up")
        *others, legend = self.shapes(*COLOR)
        self.assertFalse([s["id"] for s in others if overlap(s["bounds"], legend["bounds"])])


class Labels(DashboardTest):
    def labels(self, *options):
        return self.group("limn labels", *options)["shapes"]

    def test_values_are_shown_as_written_and_texts_stay(self):
        self.table("1.50", "0.9333333333", "", "$1,200.00")
        self.assertEqual([s["text"] for s in self.labels(*JOIN, "--label", "Value")], ["1.50", "0.9333", "$1,200.00"])
        self.assertEqual([s["text"] for s in self.shapes(*JOIN, "--label", "Value")[:4]], list(NAMES))
        self.refuses(*JOIN, "--label", "Size", saying='no column "Size" to label with')

    def test_units_in_a_rack_are_filled_and_hold_their_own_labels(self):
        def unit(number, name, y):
            body = shape(number + 10, place(1, 0.15, 2, 0.3), RECTANGLE)
            ends = cells(BeginX=1, BeginY=y - 0.15, EndX=3, EndY=y - 0.15)
            return shape(number, place(2, y, 2, 0.3), ends, members=body, name=name)

        units = [unit(n + 1, NAMES[n], 1.5 + 0.3 * n) for n in range(3)]
        mounts = "".join(glue(n + 1, 9, 9) for n in range(3))
        self.save(drawing(box(9, "", 2, 2, size=(2.2, 3)), *units, connects=mounts))
        self.table("up", "down", "slow")
        options = ("--data", "rooms.csv", "--match", "Name=name", "--color-by", "Value", "--label", "Value")
        self.assertEqual(self.pixels([(1.4, 1.5 + 0.3 * n) for n in range(3)], *options), [GREEN, RED, AMBER])
        boxes = [s["bounds"] for s in self.shapes()[1:]]
        hits = [[overlap(label["bounds"], b) for b in boxes] for label in self.labels(*options)]
        self.assertEqual(hits, [[True, False, False], [False, True, False], [False, False, True]])

    def test_a_label_beside_a_neighbour_has_a_line_to_its_own_shape(self):
        places = [(2 + 0.2 * x, 2 + 0.2 * y) for x in (0, -1, 1) for y in (0, -1, 1)]
        self.save(drawing(*(box(n, "", *at, size=(0.2, 0.2)) for n, at in enumerate(places, 1))))
        self.write("id,Value\n1,12345\n")
        leader, label = self.labels("--data", "rooms.csv", "--match", "id=id", "--label", "Value")
        x, y, width, height = leader["bounds"]
        reach = (x - 1, y - 1, width + 2, height + 2)
        self.assertTrue(overlap(reach, label["bounds"]) and overlap(reach, self.shapes()[0]["bounds"]))

    def test_two_shapes_that_look_like_one_get_one_label(self):
        self.save(drawing(box(1, "Press", 2, 2), box(2, "Press", 2.1, 2), box(3, "Press", 5, 2)))
        self.table(7)
        self.assertEqual([s["text"] for s in self.labels(*JOIN, "--label", "Value")], ["7", "7"])

    def test_several_columns_are_named(self):
        self.table(7)
        options = self.sources(source="rooms.csv", match="Name=text", label=["Value", "name"])
        self.assertEqual(self.labels(*options)[0]["text"], "Value: 7\nName: Press")

    def test_labels_cover_no_neighbour_and_no_other_label(self):
        places = ((2, 2), (2, 1.7), (2, 2.3), (2.65, 2))
        self.save(drawing(*(box(n + 1, NAMES[n], *at, size=(0.6, 0.26)) for n, at in enumerate(places))))
        self.table(1000, 2000, 3000, 4000)
        boxes = [s["bounds"] for s in self.shapes()]
        labels = [s["bounds"] for s in self.labels(*JOIN, "--label", "Value", "--strict")]
        for n, label in enumerate(labels):
            self.assertFalse(any(overlap(label, b) for b in boxes[:n] + boxes[n + 1 :] + labels[:n]), n)
