"""HTTP, SharePoint and ODBC, against servers that the tests start on loopback."""

import base64
import gzip
import json
import os
import select
import socket
import ssl
import threading
import time

from tests.support.diagram import box, drawing
from tests.support.rooms import COLUMNS, NEW, NEW_CSV, DataTest, plan
from tools.serving import odbc_string, postgresql, prometheus, web_server

os.environ["no_proxy"] = "*"
SECRETS = os.environ | {"TOKEN": "s3cret", "PASSWORD": "hunter2"}


class WebTest(DataTest):
    def serve(self, answer, tls=None):
        """Returns the server's address and the requests' log."""
        requests = []

        def log(path, headers):
            requests.append((path, headers["Authorization"], time.monotonic()))
            return answer(path, headers)

        return self.enterContext(web_server(log, tls)), requests


class Http(WebTest):
    def test_a_file_behind_a_redirect_which_gets_no_token(self):
        store, fetched = self.serve(lambda *_: (200, gzip.compress(NEW_CSV.encode()), {"Content-Encoding": "gzip"}))
        front, asked = self.serve(lambda *_: (302, b"", {"Location": store + "/b"}))
        self.assertEqual(self.values(*self.sources(source=front + "/my rooms", token="${TOKEN}"), env=SECRETS), NEW)
        self.assertEqual([asked[0][:2], fetched[0][:2]], [("/my rooms", "Bearer s3cret"), ("/b", None)])

    def test_a_cookie_follows_a_redirect(self):
        def answer(path, headers):
            if path == "/share":
                return 302, b"", {"Location": "/file", "Set-Cookie": "guest=1"}
            return 200 if headers["Cookie"] == "guest=1" else 403, NEW_CSV.encode(), {}

        self.assertEqual(self.values("--data", self.serve(answer)[0] + "/share"), NEW)

    def test_the_declared_charset_counts_unless_it_is_a_servers_default(self):
        for owner, encoding, declared in (
            ("Бухгалтерия", "cp1251", 'Charset="Windows-1251"'),
            ("経理部", "iso2022_jp", "header=present; charset=ISO-2022-JP"),
            ("Ééé €", "cp1252", "charset=iso-8859-1"),
            ("Café", "utf-8", "charset=ISO-8859-1"),
            ("Café", "utf-16", "charset=windows-1251"),
            ("Café", "utf-8", "charset=binary"),
        ):
            answer = (
                200,
                NEW_CSV.replace("Legal", owner).encode(encoding, "ignore"),
                {"Content-Type": f"text/csv; {declared}"},
            )
            address, _ = self.serve(lambda *_, answer=answer: answer)
            self.assertEqual(self.values("--data", address, "--strict")[1][1], owner, declared)

    def test_a_token_starts_no_other_header(self):
        address, requests = self.serve(lambda *_: (200, NEW_CSV.encode(), {}))
        self.refuses("--data", address, env=os.environ | {"LIMN_TOKEN": "a\r\nB: c"}, saying="line break")
        self.values("--data", address, env=os.environ | {"LIMN_TOKEN": "s3cret\r\n"})
        self.assertEqual([request[1] for request in requests], ["Bearer s3cret"])

    def test_https_checks_the_certificate_and_never_falls_back(self):
        request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert"
        self.tool(*request.split(), "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1")
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(self.folder / "cert", self.folder / "key")
        plain, requests = self.serve(lambda *_: (200, NEW_CSV.encode(), {}))
        answers = {"/": (200, NEW_CSV.encode(), {}), "/moved": (302, b"", {"Location": plain})}
        address, _ = self.serve(lambda path, _: answers[path], tls)
        trusting = os.environ | {"SSL_CERT_FILE": "cert"}
        self.refuses("--data", address, saying="certificate")
        self.assertEqual(self.values("--data", address, env=trusting), NEW)
        self.refuses("--data", address + "/moved", env=trusting, saying='"http"')
        self.assertEqual(requests, [])

    def test_failures_change_nothing(self):
        body = NEW_CSV.encode()
        answers = {
            "/missing": ((404, body, {}), "status 404"),
            "/cut": ((200, body, {"Content-Length": 999}), "cut short"),
            "/busy": ((429, b"", {"Retry-After": 600}), "busy (status 429), for longer than --timeout"),
            "/file": ((302, b"", {"Location": (self.folder / self.write(NEW_CSV)).as_uri()}), '"file"'),
            "/odc": ((200, b"<html xmlns:odc='urn:schemas-microsoft-com:office:odc'>", {}), "has to be a local one"),
        }
        address, _ = self.serve(lambda path, _: answers[path][0])
        for path, (_, words) in answers.items():
            self.refuses("--data", address + path, saying=words)
        slow, _ = self.serve(lambda *_: time.sleep(0.6) or (200, body, {}))
        self.refuses("--data", slow + "/a?key=s3cret", "--timeout", "0.2", saying="/a?...: timed out after 0.2 s")
        self.refuses("--data", slow.replace("//", "//me:hunter2@"), "--limit", "source-size=9", saying="//me:***@127")


class Pages(WebTest):
    ITEMS = tuple(dict(zip(COLUMNS, row, strict=True)) for row in NEW)

    def paged(self, first, headers=None, last=None):
        """`first` makes the first page's body from its rows and the server's address."""

        def answer(path, _):
            if path == "/api/rooms":
                return 200, json.dumps(first(self.ITEMS[:1], address)).encode(), headers or {}
            return 200, json.dumps(last or {"items": self.ITEMS[1:], "next": None}).encode(), {}

        address, requests = self.serve(answer)
        return address + "/api/rooms", requests

    def test_every_kind_of_link_is_followed_with_the_token(self):
        link = '</api/9>; rel="last"; title="a, <b>; rel=next", <rooms?page=2>; REL="prefetch next"'
        for first, headers in (
            (lambda rows, _: rows, {"Link": link}),
            (lambda rows, home: {"value": rows, "@odata.nextLink": home + "/api/rooms?page=2"}, None),
            (lambda rows, _: {"next": "?page=2", "results": rows}, None),
            (lambda rows, _: {"data": rows, "_links": {"next": {"href": "/api/rooms?page=2"}}}, None),
        ):
            address, requests = self.paged(first, headers)
            self.assertEqual(self.values(*self.sources(source=address, token="s3cret"), "--strict"), NEW)
            self.assertEqual(requests[1][:2], ("/api/rooms?page=2", "Bearer s3cret"))

    def test_pages_stay_on_their_server_within_the_limits_and_end(self):
        other, requests = self.serve(lambda *_: (200, b"[]", {}))
        self.refuses("--data", self.paged(lambda rows, _: {"a": rows, "next": other})[0], saying="another server")
        self.assertEqual(requests, [])
        address, _ = self.paged(lambda rows, _: {"a": rows, "next": "/2"}, last={"a": [], "next": "/api/rooms"})
        self.refuses("--data", address, saying="in a circle")
        endless, log = self.serve(lambda *_: (200, json.dumps({"a": self.ITEMS, "next": f"/{len(log)}"}).encode(), {}))
        self.refuses("--data", endless, "--limit", "source-rows=9", saying="source-rows")
        self.refuses("--data", endless, "--limit", "source-size=2000", saying="source-size")

    def test_a_cursor_is_warned_of(self):
        address, _ = self.paged(lambda rows, _: {"a": rows, "next_cursor": "abc"})
        self.assertIn("has more pages", self.limn("extract", "in.vsdx", "--data", address).stderr)

    def test_a_token_from_a_command(self):
        address, requests = self.serve(lambda *_: (200, NEW_CSV.encode(), {}))
        self.values(*self.sources(source=address, tokenCommand="echo fresh-$TOKEN"), env=SECRETS)
        self.refuses(*self.sources(source=address, tokenCommand="echo expired >&2; false"), saying="expired")
        self.refuses(*self.sources(source=address, tokenCommand="true"), saying="prints no token")
        self.assertEqual([request[1] for request in requests], ["Bearer fresh-s3cret"])


class Prometheus(DataTest):
    def test_labels_are_columns(self):
        source = f"prometheus:http://127.0.0.1:{self.enterContext(prometheus(self.folder)).port}#"
        series = 'label_replace(vector({}), "Room", "{}", "", "")'
        self.save(drawing(box(1, "Büro & co", 1, 1), box(2, "Lab", 3, 1)))
        query = series.format("1 + 1.5", "Büro & co") + " or " + series.format(0, "Lab")
        join = ("--match", "Room=text")
        self.assertEqual(self.values("--data", source + query, *join), [["Büro & co", 2.5], ["Lab", 0]])
        self.refuses("--data", source + "up{", *join, saying="parse error")
        self.refuses("--data", source + "up", *join, saying="no rows")


class SharePoint(WebTest):
    """The answers are those that Microsoft's documentation of the REST interface describes."""

    ID = "6A5C716F-25BC-44DA-85CA-C1C45C62BEA4"
    PROPERTIES = ("Title", "Owner0", "Load_x0020_now", "Checked", "Open")

    def site(self, verbose=False, elsewhere=None, throttled=0):
        def page(items, link=None):
            value = {"d": {"results": items, "__next": link}} if verbose else {"value": items, "odata.nextLink": link}
            return 200, json.dumps(value).encode(), {}

        def answer(path, headers):
            lists = (f"/hr/_api/web/lists(guid'{self.ID}')/", "/hr/_api/web/lists/getbytitle('Bob''s rooms')/")
            if headers["Authorization"] != "Bearer s3cret" or not path.startswith(lists):
                return 401 if path.startswith(lists) else 404, b"{}", {}
            if "/fields" in path:
                names = zip(
                    ["Room", *COLUMNS], ["LinkTitle", *self.PROPERTIES], ["Computed"] + ["Text"] * 5, strict=True
                )
                return page([{"Title": t, "EntityPropertyName": p, "TypeAsString": k} for t, p, k in names])
            items = [dict(zip(self.PROPERTIES, [*row[:3], row[3] + "Z", row[4]], strict=True)) for row in NEW]
            if "$skiptoken" not in path:
                return page(items[:1], f"{elsewhere or address}{lists[0]}items?%24skiptoken=Paged%3dTRUE%26p_ID%3d1")
            return (429, b"", {"Retry-After": 1}) if len(requests) == throttled else page(items[1:])

        address, requests = self.serve(answer)
        return f"sharepoint:{address}/hr", requests

    def test_pages_and_throttling(self):
        site, requests = self.site(throttled=3)
        self.assertEqual(self.values(*self.sources(source=site + "#Bob's rooms", token="${TOKEN}"), env=SECRETS), NEW)
        self.assertEqual(len(requests), 4)
        self.assertGreaterEqual(requests[3][2] - requests[2][2], 1)

    def test_the_drawings_own_list_needs_trust(self):
        site, _ = self.site(verbose=True)
        self.save(plan(connection=f"PROVIDER=WSS;DATABASE=ignored;LIST={{{self.ID}}};"))
        self.refuses("--data", site, saying="which list?")
        self.refuses("--data", site, "--trust-query", saying="status 401")
        self.assertEqual(self.values("--data", site, "--trust-query", env=os.environ | {"LIMN_TOKEN": "s3cret"}), NEW)

    def test_people_and_look_ups_are_followed_where_the_drawing_wants_them(self):
        kinds = {"Room": "Lookup", "Owner": "UserMulti", "Load": "Number", "Editor": "User"}
        fields = [
            {"Title": n, "EntityPropertyName": n, "TypeAsString": k, "LookupField": "Code"} for n, k in kinds.items()
        ]
        items = [
            {"Room": {"Code": "12"}, "Load": 1, "EditorId": 1},
            {"Room": {"Code": "007"}, "Owner": [{"Title": "Sales"}, {"Title": "IT"}], "Load": 4, "EditorId": 1},
        ]
        address, requests = self.serve(
            lambda path, _: (200, json.dumps({"value": fields if "/fields" in path else items}).encode(), {})
        )
        values = self.values("--data", f"sharepoint:{address}#Rooms")
        self.assertEqual([row[:3] for row in values], [["007", "Sales; IT", 4], ["12", None, 1]])
        self.assertTrue(requests[1][0].endswith("&$select=*,Room/Code,Owner/Title&$expand=Room,Owner"), requests)

    def test_a_day_is_that_of_the_sites_time_zone(self):
        def checked(time, shows_time):
            kinds = {"Room": {}, "Checked": {"TypeAsString": "DateTime", "DisplayFormat": shows_time}}
            fields = [{"Title": name, "EntityPropertyName": name} | kind for name, kind in kinds.items()]
            items = [{"Room": "007", "Checked": time}, {"Room": "12", "Checked": None}]
            address, _ = self.serve(
                lambda path, _: (200, json.dumps({"value": fields if "/fields" in path else items}).encode(), {})
            )
            return self.values("--data", f"sharepoint:{address}#Rooms")[0][3]

        for midnight in ("24T11:00", "24T23:00", "25T00:00", "25T10:00"):  # Auckland, Berlin, London, Honolulu.
            self.assertEqual(checked(f"2024-03-{midnight}:00Z", 0), "2024-03-25T00:00:00")
        self.assertEqual(checked("2024-03-24T23:00:00Z", 1), "2024-03-24T23:00:00")

    def test_managed_metadata_and_rich_text(self):
        def owners(kind, *values):
            kinds = {"Room": {}, "Owner": kind}
            fields = [{"Title": name, "EntityPropertyName": name} | more for name, more in kinds.items()]
            items = [{"Room": room, "Owner": value} for room, value in zip(("007", "12"), values, strict=True)]
            terms = [{"TaxCatchAll": [{"ID": 7, "Term": "Stores"}]}]

            def answer(path, _):
                rows = terms if "TaxCatchAll" in path else items
                return 200, json.dumps({"value": fields if "/fields" in path else rows}).encode(), {}

            return [row[1] for row in self.values("--data", f"sharepoint:{self.serve(answer)[0]}#Rooms")]

        term = {"Label": "Legal", "TermGuid": self.ID, "WssId": 7}
        self.assertEqual(owners({}, term | {"Label": "7"}, [term, term]), ["Stores", "Legal; Legal"])
        html = '<div class="a>b"><p>R&amp;D&#160;<b>two</b></p><p>&lt;x&#58;&#x20AC;<br></p></div>'
        self.assertEqual(owners({"RichText": True}, html, "a"), ["R&D two\n<x:€", "a"])

    def test_a_password_reaches_every_page(self):
        def answer(path, headers):
            if headers["Authorization"] != "Basic " + base64.b64encode(b"me:p@ss").decode():
                return 401, b"", {"WWW-Authenticate": 'Basic realm="hr"'}
            page = {"value": [{"Room": "007", "Load": 8}], "odata.nextLink": address + "/2"}
            if "/fields" in path:
                page = {"value": [{"Title": name, "EntityPropertyName": name} for name in ("Room", "Load")]}
            return 200, json.dumps({"value": [{"Room": "12", "Load": 9}]} if path == "/2" else page).encode(), {}

        address, _ = self.serve(answer)
        values = self.values("--data", f"sharepoint:{address.replace('//', '//me:p%40ss@')}#Rooms")
        self.assertEqual([row[2] for row in values], [8, 9])

    def test_a_server_that_asks_for_ntlm_gets_it_and_never_the_bare_password(self):
        def answer(path, headers):
            """[MS-NLMP] 2.2.1: the client's message 1 gets a challenge, and its message 3 names the user."""
            message = base64.b64decode((headers["Authorization"] or "").removeprefix("NTLM "))
            challenge = b"NTLMSSP\0\2\0\0\0" + bytes(8) + b"\2\2\0\0" + b"12345678" + bytes(16)
            if message[8:9] != b"\3" or b"clerk" not in message:
                offer = "NTLM " + base64.b64encode(challenge).decode() if message else "NTLM"
                return 401, b"", {"WWW-Authenticate": offer, "Connection": "keep-alive"}
            fields = [{"Title": name, "EntityPropertyName": name} for name in ("Room", "Load")]
            return 200, json.dumps({"value": fields if "/fields" in path else [{"Room": "12", "Load": 9}]}).encode(), {}

        address, requests = self.serve(answer)
        self.assertEqual(self.values("--data", f"sharepoint:{address.replace('//', '//clerk:pw@')}#Rooms")[1][2], 9)
        self.assertEqual({request[1][:5] for request in requests if request[1]}, {"NTLM "})

    def test_a_refusal_is_told_in_the_servers_words(self):
        words = {"message": {"lang": "en-US", "value": "There is no such list."}}
        for body, saying in (
            (json.dumps({"odata.error": words}), "status 404: There is no such list."),
            (json.dumps({"error": words}), "status 404: There is no such list."),
            ("<html>", "status 404\n"),
        ):
            address, _ = self.serve(lambda *_, body=body: (404, body.encode(), {}))
            self.refuses("--data", f"sharepoint:{address}#Rooms", saying=saying)

    def test_the_token_stays_with_its_server(self):
        other, requests = self.serve(lambda *_: (200, b"{}", {}))
        site, _ = self.site(elsewhere=other)
        self.refuses(
            *self.sources(source=site + "#Bob's rooms", token="${TOKEN}"), env=SECRETS, saying="another server"
        )
        self.assertEqual(requests, [])


class Odbc(DataTest):
    @classmethod
    def setUpClass(cls):
        table = 'CREATE TABLE rooms ("Room" text, "Owner" text, "Load" numeric, "Checked" date, "Open" boolean);\n'
        table += "".join("INSERT INTO rooms VALUES ('{}', '{}', {}, '{}', {});\n".format(*row) for row in NEW)
        cls.port = cls.enterClassContext(postgresql("hunter2", table)).port
        cls.string = odbc_string(cls.port)

    def source(self, **settings):
        return self.sources(source=f"odbc:{self.string}${{PASSWORD}}", **settings)

    def test_a_table_and_a_query(self):
        self.assertEqual(self.values(*self.source(select="public.rooms"), env=SECRETS), NEW)
        query = """SELECT "Room", repeat('é', 5000) AS owner FROM rooms"""
        self.assertEqual(self.values(*self.source(query=query), env=SECRETS)[0][1], "é" * 5000)

    def test_rows_beyond_a_cursors_first_fetch(self):
        query = 'SELECT n::text AS "Room", n AS "Load" FROM generate_series(9000, 1, -1) n'
        self.assertEqual(self.values(*self.source(query=query), env=SECRETS)[1][2], 12)
        self.refuses(*self.source(query=query.replace("n AS", "1 / (n - 5) AS")), "-q", env=SECRETS, saying="by zero")

    def test_names_and_queries_beyond_ascii(self):
        query = """SELECT "Room", length('é日') AS "Load", 'x' AS U&"\\00A0Owner" FROM rooms"""
        self.assertEqual(self.values(*self.source(query=query), env=SECRETS)[0][1:3], ["x", 2])

    def test_both_kinds_of_driver_take_any_letter(self):
        self.save(drawing(box(1, "Büro", 1, 1)))
        wide, narrow = f"{self.string}hunter2", "Driver=SQLite3;Database=:memory:"
        for driver, letter in ((wide, "chr(252)"), (narrow, "char(252)")):
            query = f"""SELECT * FROM (SELECT 'B' || {letter} || 'ro' AS room, 5 AS "Größe") t WHERE room = 'Büro'"""
            (shape,) = self.shapes("--data", f"odbc:{driver}", "--query", query, "--match", "room=text")
            self.assertEqual((shape["data"][1]["label"], shape["data"][1]["value"]), ("Größe", 5), driver)

    def test_the_drawings_query_needs_trust_and_can_only_read(self):
        faults = {
            "DELETE FROM rooms RETURNING *": "read-only transaction",
            "COMMIT; DELETE FROM rooms": "several statements",
        }
        for command, words in faults.items():
            self.save(plan(command=command))
            self.refuses(*self.source(trustQuery=True), env=SECRETS, saying=words)
        self.save(plan(command="SELECT * FROM rooms;"))
        self.refuses(*self.source(), env=SECRETS, saying="not trusted")
        self.assertEqual(self.values(*self.source(trustQuery=True), env=SECRETS), NEW)

    def test_failures_name_their_cause_and_no_password(self):
        self.refuses("--data", f"odbc:{self.string}wrong1", "--select", "rooms", saying="PWD=***: can't connect")
        self.refuses(*self.source(select="gone"), env=SECRETS, saying='relation "gone" does not exist')
        self.refuses(*self.source(query="SELECT pg_sleep(30)", timeout=1), env=SECRETS, saying="timed out")

    def test_a_database_that_goes_silent_times_out(self):
        def relay(listener):
            with listener.accept()[0] as client, socket.create_connection(("127.0.0.1", self.port)) as database:
                while True:
                    source = select.select([client, database], [], [])[0][0]
                    if not (data := source.recv(65536)):
                        return
                    if b"silence" not in data:
                        (client if source is database else database).sendall(data)

        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        threading.Thread(target=relay, args=(listener,), daemon=True).start()
        source = f"odbc:{odbc_string(listener.getsockname()[1])}hunter2"
        self.refuses("--data", source, "--query", "SELECT 'silence'", "--timeout=0.5", saying="timed out after 0.5 s")

    def test_truth_values_as_bits(self):
        source = self.sources(source=f"odbc:BoolsAsChar=0;{self.string}hunter2", select="rooms")
        self.assertEqual(self.values(*source), NEW)

    def test_odc_files(self):
        def odc(kind, string):
            return self.write(
                '<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=ProgId content=ODC.Table><br>'
                '<xml id=msodc><odc:OfficeDataConnection xmlns:odc="urn:schemas-microsoft-com:office:odc">'
                f'<odc:Connection odc:Type="{kind}"><odc:ConnectionString>{string}</odc:ConnectionString>'
                "<odc:CommandType>Table</odc:CommandType><odc:CommandText>&quot;rooms&quot;</odc:CommandText>"
                "</odc:Connection></odc:OfficeDataConnection></xml></head>",
                "a.odc",
            )

        self.assertEqual(self.values("--data", odc("ODBC", self.string + "hunter2")), NEW)
        odc("OLEDB", "Provider=Any.1;Data Source=127.0.0.1;Initial Catalog=postgres;User ID=limn;Password=hunter2")
        self.refuses("--data", "a.odc", saying='give the source a "driver"')
        self.assertEqual(
            self.values(*self.sources(source="a.odc", driver=f"Driver={{PostgreSQL Unicode}};Port={self.port}")), NEW
        )
