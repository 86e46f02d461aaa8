/** The viewer, as a person and a script use it. */
import assert from "node:assert/strict";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { mainTest, near, open, pointAt, root, runTests, selection, shape, test, view, viewer } from "./browser.mjs";
import "./embedded.mjs";
import "./office.mjs";
import "./people.mjs";
import "./served.mjs";
import "./web.mjs";

async function click(page, x, y) {
    await page.mouse.click(...(await pointAt(page, x, y)));
    return selection(page);
}

async function openWithPanel(page) {
    await open(page);
    await page.getByRole("button", { name: "Details" }).click();
}

test("opens from disk with no other request, and turns pages", async (page) => {
    const requests = [];
    page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
    await open(page);
    assert.deepEqual(await page.getByRole("tab").allTextContents(), ["Floor", "Cellar"]);
    await page.getByRole("tab", { name: "Cellar" }).click();
    assert.match(await shape(page, 1).textContent(), /Boiler/);
    assert.equal(requests.length, 1);
});

test(
    "shows the first page without scripts",
    async (page) => {
        await open(page);
        assert.ok(await shape(page, 4).isVisible());
    },
    { javaScriptEnabled: false },
);

mainTest("pans by dragging, zooms about the pointer, and fits again", async (page) => {
    await open(page);
    const fitted = await view(page);
    const [x, y] = await pointAt(page, 1, 3);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 100, y + 40, { steps: 4 });
    await page.mouse.up();
    near((await pointAt(page, 1, 3))[0], x + 100);
    assert.equal(await selection(page), null);
    await page.mouse.wheel(0, -120);
    await page.waitForFunction((zoom) => document.querySelector("limn-viewer").zoom > zoom, fitted.zoom);
    near((await pointAt(page, 1, 3))[1], y + 40, 1.5);
    await page.getByRole("button", { name: "Fit" }).click();
    near((await view(page)).zoom, fitted.zoom, 0.001);
});

test("a pause in a drag is no rest", async (page) => {
    await open(page);
    await page.mouse.move(...(await pointAt(page, 1, 3)));
    await page.mouse.down();
    await page.mouse.move(500, 300, { steps: 4 });
    await pointAt(page, 1, 3);
    await page.waitForTimeout(400);
    assert.doesNotMatch(page.url(), /zoom=/);
    await page.mouse.up();
    await page.waitForURL(/zoom=/);
});

test(
    "two fingers zoom, and a tap selects",
    async (page) => {
        await open(page);
        const { zoom } = await view(page);
        const session = await page.context().newCDPSession(page);
        const touch = (type, xs) =>
            session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 350, id })) });
        await touch("touchStart", [150, 230]);
        await touch("touchMove", [130, 250]);
        await touch("touchEnd", []);
        near((await view(page)).zoom / zoom, 1.5, 0.01);
        await page.touchscreen.tap(...(await pointAt(page, 3, 3)));
        assert.equal(await selection(page), "2");
    },
    { viewport: { width: 390, height: 750 }, hasTouch: true },
);

mainTest("a click shows data and marks what is connected", async (page) => {
    await open(page);
    assert.equal(await click(page, 1, 3), "1");
    await page.getByRole("definition").getByText("Works département").waitFor();
    assert.equal(await page.locator(".mark.connected").count(), 1);
    assert.match(await shape(page, 3).locator("path").first().getAttribute("style"), /drop-shadow/);
    await page.getByRole("button", { name: "Tank" }).click();
    assert.equal(await selection(page), "2");
});

test("selection follows the format's rules", async (page) => {
    await openWithPanel(page);
    assert.deepEqual([await click(page, 1, 1), await click(page, 1, 1)], ["6", "7"], "a group, then its member");
    assert.deepEqual([await click(page, 3, 1), await click(page, 3, 1)], ["8", "8"], "a group that is closed");
    assert.equal(await click(page, 3, 2), null, "a locked layer");
    assert.equal(await click(page, 5, 2), null, "a background page");
    assert.equal(await click(page, 5, 1), null, "a hidden layer");
    assert.equal(await click(page, 2, 3.02), "3", "near a thin line");
});

test("search covers text and data on all pages", async (page) => {
    await open(page);
    await page.getByRole("searchbox").pressSequentially("PUMP");
    await page.getByRole("heading", { name: "2 matches" }).waitFor();
    await page.getByRole("button", { name: "Second pump" }).click();
    assert.deepEqual(await viewer(page, (element) => [element.page, element.selection]), [2, "2"]);
    assert.deepEqual(await viewer(page, (element) => element.search("departement")), [{ page: 1, id: "1" }]);
});

mainTest("the search box takes keys, and Tab leaves it", async (page) => {
    await open(page);
    const box = page.getByRole("searchbox");
    await box.click();
    await page.keyboard.type("pumps");
    await page.keyboard.press("Backspace");
    assert.equal(await box.inputValue(), "pump");
    await page.keyboard.press("Tab");
    assert.equal(await box.evaluate((input) => input.matches(":focus")), false);
});

test("layers switch off and on", async (page) => {
    await openWithPanel(page);
    const shown = async () => [await shape(page, 4).isVisible(), await shape(page, 5).isVisible()];
    assert.deepEqual(await shown(), [true, false]);
    await page.getByRole("checkbox", { name: "Valves" }).click();
    await page.getByRole("checkbox", { name: "Spares" }).click();
    assert.deepEqual(await shown(), [false, true]);
});

test("links lead to a shape of another page, back, and to another drawing", async (page) => {
    await openWithPanel(page);
    await click(page, 3, 3);
    await page.getByRole("link", { name: "Down" }).click();
    assert.deepEqual(await viewer(page, (element) => [element.page, element.selection]), [2, "1"]);
    await page.goBack();
    await shape(page, 11).waitFor();
    await page.mouse.dblclick(...(await pointAt(page, 1, 2)));
    await page.waitForURL(/sub\/annex\.html/);
    assert.match(await shape(page, 1).textContent(), /Shed/);
});

test("the address keeps the page, the shape and the zoom", async (page) => {
    await open(page);
    await viewer(
        page,
        (element) => void Object.assign(element, { page: "Cellar", selection: "2", zoom: 3, center: { x: 50, y: 60 } }),
    );
    await page.waitForURL(/zoom=3&x=50/);
    await page.reload();
    assert.deepEqual(await viewer(page, (element) => [element.page, element.selection, element.zoom]), [2, "2", 3]);
    near((await view(page)).y, 60);
});

test("the keyboard pans, zooms, selects and turns pages, and it is said aloud", async (page) => {
    await open(page);
    const before = await view(page);
    await page.getByRole("application").focus();
    for (const key of ["ArrowRight", "+"]) await page.keyboard.press(key);
    const after = await view(page);
    assert.ok(after.x > before.x && after.zoom > before.zoom);
    await page.keyboard.press("n");
    assert.match(await page.getByRole("status").textContent(), /^Pump\. Owner: Works/);
    await page.keyboard.press("PageDown");
    assert.equal(await page.getByRole("tab", { selected: true }).textContent(), "Cellar");
});

test("printing gives one sheet without the controls", async (page) => {
    await open(page);
    assert.equal((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g).length, 1);
    await page.emulateMedia({ media: "print" });
    assert.deepEqual([await page.getByRole("searchbox").isVisible(), await shape(page, 1).isVisible()], [false, true]);
});

test(
    "a drawing's script stays text, even with no policy to stop it",
    async (page) => {
        await open(page, "hostile.html");
        await page.getByRole("tab").last().click();
        await page.getByRole("searchbox").pressSequentially("alert");
        await page.keyboard.press("Enter");
        assert.match(await page.getByRole("definition").textContent(), /^<\/script><img/);
        await page.getByRole("application").press("Enter");
        assert.equal(await page.locator("img, a, [onload], [onerror]").count(), 0);
    },
    { bypassCSP: true },
);

test("an element in another site's page has the script API", async (page, address) => {
    const html = `<script type=module src="${address}viewer.js"></script><limn-viewer src="${address}view/plant.vsdx"></limn-viewer>
        <script>seen = []; for (const name of ["diagramcomplete", "shapemouseenter", "shapemouseleave", "shapeselectionchanged", "diagramerror"])
            document.addEventListener(name, (event) => seen.push(name + " " + (event.detail.id ?? "")))</script>`;
    writeFileSync(`${root}/host.html`, html);
    await page.goto(`file://${root}/host.html`);
    await shape(page, 4).hover();
    await page.mouse.move(0, 0);
    await viewer(page, (element) => {
        element.selection = "Pump";
        element.highlight("2", { color: "rgb(1, 2, 3)" });
        element.addOverlay("note", "4", "Leaking", { x: 0.5, y: 0.5 });
    });
    assert.equal(await page.locator(".highlight").evaluate((mark) => mark.style.outlineColor), "rgb(1, 2, 3)");
    const [overlay, valve] = [await page.getByText("Leaking").boundingBox(), await shape(page, 4).boundingBox()];
    near(overlay.x + overlay.width / 2, valve.x + valve.width / 2, 1.5);
    await viewer(page, (element) => element.setAttribute("src", element.getAttribute("src") + "x"));
    await page.getByText("no such drawing").first().waitFor();
    assert.deepEqual(await page.evaluate("seen"), [
        "diagramcomplete ",
        "shapemouseenter 4",
        "shapemouseleave 4",
        "shapeselectionchanged 1",
        "diagramerror ",
    ]);
});

test("a served drawing follows its table, outlasts its loss, and follows its file", async (page, address) => {
    const fill = (id) => shape(page, id).locator("path").first().getAttribute("fill");
    await page.goto(`${address}view/plant.vsdx#page=1&shape=1&zoom=2`);
    const [up, down] = [await fill(1), await fill(4)];
    assert.notEqual(up, down);
    writeFileSync(`${root}/site/state.csv`, "name,state\nPump,down\nTank,up\nValve,down\n");
    await shape(page, 1).locator(`path[fill="${down}"]`).waitFor();
    assert.deepEqual(await viewer(page, (element) => [element.selection, element.zoom]), ["1", 2]);

    rmSync(`${root}/site/state.csv`);
    await page.locator(".banner", { hasText: /Data from \d+ \w+ ago.*state\.csv/ }).waitFor();
    assert.equal(await fill(1), down);
    writeFileSync(`${root}/site/state.csv`, "name,state\nPump,up\nShed,up\n");
    await page.locator(".banner:not(.trouble)", { hasText: /gone for .*"Tank"/ }).waitFor();
    copyFileSync(`${root}/site/sub/annex.vsdx`, `${root}/site/plant.vsdx`);
    await shape(page, 1).getByText("Shed").last().waitFor();
});

await runTests();
