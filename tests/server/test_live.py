"""limn serve with sources: none holds it up, and old data never passes for current."""

import json
import os
import random
import re
import shutil
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import unquote

from tests.cli.test_vdw import linked
from tests.server import site
from tests.server.serving import ServerTest, until
from tests.support.rooms import OLD, plan, room
from tests.support.web_drawing import element, web_drawing
from tools.serving import web_server

JOIN = {"match": "name=text", "colorBy": "state"}
QUICK = ("--min-interval=0.05", "--wait=0.3")


class Live(ServerTest):
    def start_source(self):
        """Serves state.csv. While `self.is_hung`, a request is never answered."""
        self.is_hung, self.is_down, self.requests = False, False, []
        is_over = threading.Event()

        def answer(path, _):
            self.requests.append(path)
            if self.is_hung and path != "/well":
                is_over.wait()
            return (500, b"", {}) if self.is_down else (200, (self.site / "state.csv").read_bytes(), {})

        address = self.enterContext(web_server(answer))
        self.addCleanup(is_over.set)
        return address

    def copy_plant(self, count):
        names = [f"copy{number}.vsdx" for number in range(count)]
        for name in names:
            shutil.copy(self.site / "plant.vsdx", self.site / name)
        return names

    def refresh_of(self, name="plant.vsdx"):
        return unquote(self.ask(f"/render/{name}").headers["Limn-Refresh"])

    def await_ok(self, name="plant.vsdx"):
        until(lambda: self.refresh_of(name) == "ok")

    def fill(self, shape=2):
        return re.search(rf'data-shape="{shape}".*?fill="(#\w+)"', self.ask("/render/plant.vsdx").body.decode())[1]

    def values(self, name, label):
        shapes = json.loads(self.ask(f"/extract/{name}").body)["pages"][0]["shapes"]
        return [datum["value"] for shape in shapes for datum in shape["data"] if datum["label"] == label]

    def test_drawings_that_share_a_source_read_it_once(self):
        address, names = self.start_source(), self.copy_plant(5)
        sources = [JOIN | {"drawing": name, "source": address} for name in names]
        sources[0] |= {"colors": "up=blue"}
        self.start_with(sources)
        for name in names:
            self.assertEqual(self.values(name, "state"), ["up", "up", "down"])
        self.assertEqual((self.requests, self.metric("source_reads_total")), (["/"], 1))

    def test_a_hung_source_gives_the_last_picture_with_its_age_and_is_followed_again(self):
        source = JOIN | {"drawing": "plant.vsdx", "source": self.start_source(), "interval": 0.05, "timeout": 600}
        self.start_with([source], *QUICK, "--timeout=600")
        self.await_ok()
        good = self.ask("/render/plant.vsdx").body
        self.is_hung = True
        until(lambda: self.refresh_of() != "ok")
        late = self.ask("/render/plant.vsdx")
        self.assertEqual(late.body, good)
        self.assertRegex(late.headers["Limn-Refresh"], "^failed: http://127.*: it has not answered yet$")
        self.assertGreater(int(late.headers["Limn-Waiting"]), 0)
        until(lambda: int(self.ask("/render/plant.vsdx").headers["Limn-Age"]) >= 1)

        (self.site / "state.csv").write_text("name,state\nPump,down\n")
        self.is_hung = False  # The requests that hang stay so.
        self.await_ok()
        self.assertEqual(self.values("plant.vsdx", "state"), ["down"])
        until(lambda: self.metric("source_reads_running") == 0)

    def test_a_slow_source_is_allowed_to_finish(self):
        self.start_with_command("sleep 1; cat state.csv", *QUICK)
        self.assertIn("not answered", self.refresh_of())
        self.await_ok()

    def test_fifty_hung_sources_hold_up_nothing_else(self):
        address, names = self.start_source(), self.copy_plant(50)
        sources = [JOIN | {"drawing": name, "source": f"{address}/{name}", "timeout": 600} for name in names]
        sources.append(JOIN | {"drawing": "plant.vsdx", "source": f"{address}/well", "interval": 0.05})
        self.is_hung = True
        self.start_with(sources, *QUICK, "--jobs=2", "--timeout=600")
        with ThreadPoolExecutor(25) as pool:
            self.assertEqual(
                {text.split(": ")[-1] for text in pool.map(self.refresh_of, names)}, {"it has not answered yet"}
            )
        self.assertIn(b"50 sources give no data", self.ask("/").body)
        self.assertEqual(self.refresh_of("sub/annex.vsdx"), "ok")
        (self.site / "state.csv").write_text("name,state\nPump,slow\n")
        until(lambda: self.values("plant.vsdx", "state") == ["slow"])
        self.assertGreaterEqual(self.metric("source_reads_running"), 50)

    def test_a_source_for_any_drawing_concerns_only_those_that_it_has_matched(self):
        self.start_with([JOIN | {"source": self.start_source()}])
        for name in ["plant.vsdx", "sub/annex.vsdx", "hostile.vsdx", *self.copy_plant(3)]:
            answer = self.ask(f"/render/{name}?format=png&width=48")
            self.assertEqual((answer.headers["Limn-Refresh"], answer.headers["Limn-Warnings"]), ("ok", "none"))
        self.assertEqual(len(self.requests), 1)

        self.is_down = True
        (self.site / "sources.json").touch()
        self.assertIn("500", self.refresh_of())
        other = self.ask("/render/sub/annex.vsdx")
        self.assertEqual((other.headers["Limn-Refresh"], other.headers["Limn-Age"]), ("ok", None))
        self.assertEqual(other.body, self.limn("render", "site/sub/annex.vsdx", "-o-", text=False).stdout)

    def test_a_source_for_any_drawing_that_stops_matching_is_a_failure(self):
        self.start_with([JOIN | {"source": "state.csv"}])
        self.assertEqual(self.refresh_of(), "ok")
        (self.site / "state.csv").write_text("name,state\nShed,up\n")
        self.assertIn("none of its rows matches", self.refresh_of())
        self.assertEqual(self.values("sub/annex.vsdx", "state"), ["up"])

    def test_one_source_that_fails_holds_back_no_other(self):
        (self.site / "owners.csv").write_text("name,keeper\nPump,Stores\n")
        sources = [{"source": "missing.csv"}, {"source": "owners.csv"}]
        self.start_with([source | {"drawing": "plant.vsdx", "match": "name=text"} for source in sources])
        self.assertEqual(self.values("plant.vsdx", "keeper"), ["Stores"])
        self.assertIn("missing.csv", self.refresh_of())

    def test_without_any_data_coloured_shapes_are_grey(self):
        self.start()
        own = self.fill()
        self.start_with_command("false")
        grey = self.fill()
        self.assertNotEqual(grey, own)
        red, green, blue = bytes.fromhex(grey[1:])
        self.assertLess(max(red, green, blue) - min(red, green, blue), 20)
        answer = self.ask("/render/plant.vsdx")
        self.assertIn(b"No data", answer.body)
        self.assertIsNone(answer.headers["Limn-Age"])

    def start_keeping(self):
        source = JOIN | {"drawing": "plant.vsdx", "source": "state.csv"}
        return self.start_with([source], "--state-dir", self.folder / "kept")

    def test_the_last_good_data_outlasts_a_restart(self):
        self.start_keeping()
        good = self.ask("/render/plant.vsdx").body
        (self.site / "state.csv").unlink()
        self.start_keeping()
        answer = self.ask("/render/plant.vsdx")
        self.assertEqual(answer.body, good)
        self.assertRegex(answer.headers["Limn-Refresh"], "^failed: state.csv")
        self.assertLess(int(answer.headers["Limn-Age"]), 600)

    def store_state(self, change=bytes):
        """state-1 was written by the first release that kept any, for Pump up, Tank up and Valve down."""
        (self.folder / "kept").mkdir(exist_ok=True)
        state = self.folder / "kept/plant.vsdx.state"
        state.write_bytes(change(Path(__file__).with_name("state-1").read_bytes()))
        return state

    def test_a_stored_state_of_version_1_opens(self):
        self.assertTrue(self.store_state().read_bytes().startswith(b"limn state 1\n"))
        (self.site / "state.csv").unlink()
        self.start_keeping()
        self.assertEqual(self.values("plant.vsdx", "state"), ["up", "up", "down"])
        read_at = float(re.search(rb"read-at \d+\n(.*)", self.store_state().read_bytes())[1])
        age = int(self.ask("/render/plant.vsdx").headers["Limn-Age"])
        self.assertAlmostEqual(age, max(time.time() - read_at, 0), delta=60)

    def test_a_damaged_state_is_named_and_not_used(self):
        (self.site / "state.csv").unlink()
        chance = random.Random(1)
        changes = [lambda state: state[: chance.randrange(13, len(state))], lambda state: state.replace(b"up", b"ok")]
        for change in changes:
            self.store_state(change)
            self.start_keeping()
            self.assertEqual(self.values("plant.vsdx", "state"), [])
            self.assertIn("plant.vsdx.state: it is damaged", self.log.read_text())

    def test_a_later_releases_state_is_left_alone(self):
        state = self.store_state(lambda state: state.replace(b"state 1", b"state 2", 1))
        before = state.read_bytes()
        self.start_keeping()
        self.assertEqual(self.refresh_of(), "ok")
        self.assertEqual(state.read_bytes(), before)
        self.assertIn("a later release wrote it", self.log.read_text())

    def test_each_refresh_builds_on_the_last(self):
        """Three shapes share a row, and hold values of their own until it changes."""
        shapes = [room(load, ["007", "Sales", load, *OLD[0][3:]]) for load in (1, 2, 3)]
        shapes.append(room(4, OLD[1]))
        rows = [["007", "Sales", 3, *OLD[0][3:]], OLD[1]]
        plan(rows, shapes, links={1: 1, 2: 1, 3: 1, 4: 2}).save(self.site / "plan.vsdx")
        shutil.copy(self.site / "plan.vsdx", self.folder / "saved.vsdx")
        options = [[{"drawing": "plan.vsdx", "source": "rooms.csv"}], "--state-dir", self.folder / "kept"]
        self.start_with(*options)
        steps = {
            "007,3\n12,2": [1, 2, 3, 2],
            "007,5\n12,8": [5, 5, 5, 8],
            "007,3\n12,9": [3, 3, 3, 9],
            "007,3": [3, 3, 3, 9],
            "007,3.0": [3, 3, 3, 9],
            "007,7\n12,2": [7, 7, 7, 2],
        }
        for table, expected in steps.items():
            (self.site / "rooms.csv").write_text(f"Room,Load\n{table}\n")
            self.limn("refresh", "saved.vsdx", "--data", "site/rooms.csv", "-o", "saved.vsdx")
            saved = json.loads(self.limn("extract", "saved.vsdx", "--format=json").stdout)["pages"]
            self.assertEqual(self.values("plan.vsdx", "Load"), expected, table)
            self.assertEqual(json.loads(self.ask("/extract/plan.vsdx").body)["pages"], saved, table)
            if table == "007,3":
                self.start_with(*options)

        for load in range(10, 16):
            (self.site / "rooms.csv").write_text(f"Room,Load\n007,{load}\n12,{load}\n")
            self.ask("/info/plan.vsdx")
        self.assertEqual((self.folder / "kept/plan.vsdx.state").read_bytes().count(b"\nsnapshot "), 1)

    def test_a_drawing_that_cannot_be_saved_builds_on_the_last_too(self):
        parts = linked([("Host", 202, "a"), ("Load", 5, 1)], "Host")
        (self.site / "web.vdw").write_bytes(web_drawing(element("Canvas", Name="_1"), **parts))
        self.start_with([{"drawing": "web.vdw", "source": "load.csv"}])
        for row in ("a,7771", "b,5"):
            (self.site / "load.csv").write_text(f"Host,Load\n{row}\n")
            self.assertIn(b"7771", self.ask("/extract/web.vdw").body)

    def test_lost_rows_and_duplicate_keys_are_told(self):
        plan().save(self.site / "plan.vsdx")
        header = "Room,Owner,Load,Checked,Open\n"
        (self.site / "rooms.csv").write_text(header + "007,a,1,,\n007,b,2,,\n")
        self.start_with([{"drawing": "plan.vsdx", "source": "rooms.csv"}])
        warnings = unquote(self.ask("/view/plan.vsdx").headers["Limn-Warnings"])
        self.assertRegex(warnings, 'same key, "007".*\n.*the row is gone for 1 linked shape.*: "12"')
        self.assertIn("the row is gone", self.log.read_text())
        (self.site / "rooms.csv").write_text(header + "007,a,1,,\n12,b,2,,\n")
        self.assertEqual(self.ask("/view/plan.vsdx").headers["Limn-Warnings"], "none")

    def test_the_data_of_a_file_is_as_old_as_the_file(self):
        days = 3 * 86400
        os.utime(self.site / "state.csv", (time.time() - days,) * 2)
        (self.site / "owners.csv").write_text("name,keeper\nPump,Stores\n")
        old = JOIN | {"drawing": "plant.vsdx", "source": "state.csv"}
        new = {"drawing": "plant.vsdx", "source": "owners.csv", "match": "name=text"}
        options = [[old, new], "--state-dir", self.folder / "kept"]
        self.start_with(*options)
        headers = self.ask("/view/plant.vsdx").headers
        self.assertAlmostEqual(int(headers["Limn-Data-Age"]), days, delta=600)
        self.assertLess(int(headers["Limn-Age"]), 600)
        self.assertEqual(headers["Limn-Refresh"], "ok")
        self.assertEqual(self.ask("/view/sub/annex.vsdx").headers["Limn-Data-Age"], "none")

        (self.site / "state.csv").unlink()
        self.start_with(*options)
        self.assertAlmostEqual(int(self.ask("/view/plant.vsdx").headers["Limn-Data-Age"]), days, delta=600)

    def test_a_file_beyond_its_greatest_age_is_a_failure(self):
        os.utime(self.site / "state.csv", (time.time() - 7200,) * 2)
        self.start_with([JOIN | {"drawing": "plant.vsdx", "source": "state.csv", "maxAge": 3600}])
        self.assertEqual(self.refresh_of(), "failed: state.csv: it has not changed for more than 3600 seconds")
        (self.site / "state.csv").touch()
        self.assertEqual(self.refresh_of(), "ok")

    def write_sources(self, *sources):
        (self.site / "sources.new").write_text(json.dumps({"version": 1, "sources": sources}))
        (self.site / "sources.new").replace(self.site / "sources.json")

    def test_a_drawing_that_loses_its_source_says_so(self):
        source = JOIN | {"drawing": "plant.vsdx", "source": "state.csv"}
        self.start_with([source])
        good = self.ask("/render/plant.vsdx").body
        for count in (1, 2):
            self.write_sources(source | {"drawing": "plnat.vsdx"})
            self.assertIn("lost a source", self.refresh_of())
            self.assertEqual(self.ask("/render/plant.vsdx").body, good)
            until(lambda count=count: self.log.read_text().count('"plnat.vsdx", and no file matches') == count)
        self.write_sources(source)
        self.assertEqual(self.refresh_of(), "ok")

    def test_a_drawing_that_loses_one_of_two_sources_says_so_until_it_is_saved(self):
        (self.site / "owners.csv").write_text("name,keeper\nPump,Stores\n")
        owners = {"drawing": "plant.vsdx", "source": "owners.csv", "match": "name=text"}
        self.start_with([JOIN | {"drawing": "plant.vsdx", "source": "state.csv"}, owners])
        self.assertEqual(self.refresh_of(), "ok")
        self.write_sources(owners)
        self.assertIn("lost a source", self.refresh_of())
        self.assertEqual(self.ask("/view/plant.vsdx").headers["Limn-Data-Age"], "none")
        (self.site / "plant.vsdx").touch()
        self.assertEqual(self.refresh_of(), "ok")

    def test_a_joined_shape_that_loses_its_row_is_named(self):
        def warnings(rows):
            (self.site / "state.csv").write_text(f"name,state\n{rows}\n")
            return unquote(self.ask("/view/plant.vsdx").headers["Limn-Warnings"])

        self.start_keeping()
        self.assertEqual(warnings("Pump,up\nTank,up\nValve,down"), "none")
        self.assertRegex(warnings("Pumps,up\nValve,down"), 'gone for "Pump", "Tank";.*\n.*match')
        self.assertIn('gone for "Pump", "Tank"', self.log.read_text())
        self.start_keeping()
        self.assertIn('gone for "Tank";', warnings("Pump,down\nValve,down"))
        rowless = json.loads(re.search(rb'"withoutRow": ?({.*?})', self.ask("/view/plant.vsdx").body)[1])
        self.assertEqual((rowless.get("1"), rowless.get("2")), (None, "saved"))
        self.assertEqual(warnings("PUMP,up\nTank,up\nValve,down"), "none")

    def test_a_table_that_is_cut_short_is_a_failure(self):
        self.start_with([JOIN | {"drawing": "plant.vsdx", "source": "state.csv"}])
        good = self.ask("/render/plant.vsdx").body
        (self.site / "state.csv").write_text("name,state\nPump,down\nTan")
        self.assertIn("cut short", self.refresh_of())
        self.assertEqual(self.ask("/render/plant.vsdx").body, good)

    def test_a_drawing_that_matches_no_file_is_told(self):
        self.start_with([JOIN | {"drawing": name, "source": "state.csv"} for name in ("plnat.vsdx", "an*.vsdx")])
        for text in (self.log.read_text(), self.ask("/").body.decode()):
            self.assertRegex(text, "plnat.vsdx.*no file matches")
            self.assertNotIn("an*.vsdx", text)

    def test_a_commands_standard_error_goes_only_to_the_log(self):
        for ending, refresh in (("exit 3", "failed: command:echo: it ended with status 3"), ("cat state.csv", "ok")):
            self.start_with_command(f"echo $((6 * 7))secret >&2; {ending}")
            answer = self.ask("/view/plant.vsdx")
            self.assertEqual(answer.headers["Limn-Refresh"], refresh)
            self.assertNotIn("42secret", f"{answer.headers}{answer.body}{self.ask('/').body}")
            self.assertIn("42secret", self.log.read_text())

    def test_search_finds_the_data_that_was_last_shown(self):
        (self.site / "state.csv").write_text("name,state\nPump,leaking\n")
        site.plant().save(self.site / "other.vsdx")
        self.start_with([JOIN | {"drawing": "plant.vsdx", "source": "state.csv"}])
        self.ask("/view/plant.vsdx")
        self.assertEqual(re.findall('data-path="(.*?)"', self.ask("/?q=leaking").body.decode()), ["plant.vsdx"])
