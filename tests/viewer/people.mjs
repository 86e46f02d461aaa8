/** The viewer as people act: real keys, slow double-clicks, a phone. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { awaitInSight, mainTest, middleOf, near, open, PHONE, shape, test, view, viewer } from "./browser.mjs";

const openTour = (page, hash = "") => open(page, `tour.html${hash}`);
const place = (page) => viewer(page, (element) => [element.page, element.selection]);
const panel = (page) => page.getByRole("complementary");
const choose = (page, name) => panel(page).getByRole("button", { name, exact: true }).click();

async function search(page, words) {
    await page.getByRole("searchbox").click();
    await page.keyboard.press("Control+a");
    await page.keyboard.type(words);
}

async function command(page, name) {
    await page.getByRole("button", { name: "Print or download" }).click();
    await page.getByRole("button", { name }).click();
}

mainTest("search covers comments and names, and shows a match readably or says that it is hidden", async (page) => {
    await openTour(page);
    assert.deepEqual(await viewer(page, (element) => element.search("ethernet")), [{ page: 1, id: "7" }]);
    await search(page, "approved");
    await page.keyboard.press("Enter");
    assert.deepEqual(await place(page), [1, "1"]);
    await awaitInSight(page, 1);
    near((await view(page)).zoom, 13 / 16, 0.02); // Letters of 12 points have 16 pixels at a zoom of 1.

    await search(page, "spring");
    await panel(page).getByRole("button", { name: "The page itself" }).click();
    assert.deepEqual(await place(page), [2, null]);

    await search(page, "reserve");
    await page.keyboard.press("Enter");
    await page.getByText("its layer “Spares” is off").waitFor();
    await choose(page, "Show it");
    await awaitInSight(page, 8);
});

test("comments have markers and a list", async (page) => {
    await openTour(page);
    await page.getByRole("button", { name: "Comment: Who approved" }).click();
    await panel(page).getByText("Who approved this?").waitFor();
    assert.deepEqual(await place(page), [1, "1"]);
    await page.locator("header").getByRole("button", { name: "Comments" }).click();
    await page.getByRole("heading", { name: "2 comments" }).waitFor();
    await panel(page).getByText("Out of date").click();
    assert.deepEqual(await place(page), [2, null]);
});

test("a slow double-click follows the link under it, even where the panel will be", async (page) => {
    for (const [id, expected] of Object.entries({ 1: [2, "2"], 3: [3, null] })) {
        await page.goto("about:blank");
        await openTour(page);
        const before = await middleOf(page, id);
        await page.clock.install();
        await page.clock.pauseAt(Date.now() + 60_000);
        await page.mouse.move(...before);
        for (const clickCount of [1, 2]) {
            await page.mouse.down({ clickCount });
            await page.mouse.up({ clickCount });
            await page.clock.runFor(420);
        }
        assert.deepEqual(await place(page), expected);
        await page.clock.resume();
    }
});

mainTest("the selected shape stays in sight when the panel opens over it, and when zooming", async (page) => {
    await openTour(page);
    await page.mouse.click(...(await middleOf(page, 3)));
    await panel(page).waitFor();
    await awaitInSight(page, 3);
    for (let count = 0; count < 5; count++) await page.keyboard.press("+");
    await page.getByRole("button", { name: "Zoom in" }).click();
    await awaitInSight(page, 3);
    assert.ok((await view(page)).zoom > 1);
});

test(
    "a link that was made on a desktop shows its shape on a phone",
    async (page) => {
        await openTour(page, "#page=1&shape=2&zoom=1&x=1000&y=560");
        await awaitInSight(page, 2);
        assert.ok(await panel(page).isVisible());
        assert.ok(await page.locator("header").evaluate((bar) => bar.scrollWidth <= innerWidth));
    },
    PHONE,
);

test("the panel lists all, opens at its top, and leads back to the matches", async (page) => {
    await open(page, "hall.html");
    await page.getByRole("searchbox").fill("desk");
    const rows = page.locator("aside li");
    await rows.last().scrollIntoViewIfNeeded();
    await page.locator("aside li", { hasText: "Desk 1100" }).click();
    assert.equal(await panel(page).evaluate((aside) => aside.scrollTop), 0);
    await page.locator(".choices").getByText("Matches").click();
    await page.locator("h2", { hasText: "1100 matches" }).waitFor();
    assert.ok((await page.locator("aside").evaluate((aside) => aside.scrollTop)) > 1000);
});

mainTest("a layer that changes nothing says why, and layers are in the address", async (page) => {
    await openTour(page, "#page=1&shape=1");
    await choose(page, "Layers");
    const row = (name) => page.locator("label", { has: page.getByRole("checkbox", { name }) }).textContent();
    assert.match(await row("Pipes"), /also on “Wires”/);
    assert.match(await row("Unused"), /Nothing on this page/);
    await page.getByRole("checkbox", { name: "Wires" }).click();
    assert.equal(await row("Pipes"), "Pipes");
    await page.getByRole("checkbox", { name: "Spares" }).click();
    assert.match(await page.evaluate("location.hash"), /off=Wires&on=Spares/);
    await page.reload();
    await shape(page, 8).waitFor();
});

mainTest("the keys work on arrival, and Back steps through the pages", async (page) => {
    await openTour(page);
    await page.keyboard.press("PageDown");
    await page.getByRole("tab", { name: "R&D" }).click();
    await page.keyboard.press("n");
    assert.deepEqual(await place(page), [3, "1"]);
    for (const name of ["Sales & Marketing", "Top"]) {
        await page.evaluate("history.back()");
        await page.getByRole("tab", { name, selected: true }).waitFor();
    }
});

test("links name their pages, and lead to files and bare addresses", async (page) => {
    await openTour(page, "#R&D%20100%/Lab");
    assert.deepEqual(await place(page), [3, "1"]);
    const links = {};
    for (const id of [1, 2, 4, 5]) {
        await page.evaluate((id) => location.assign(`#page=1&shape=${id}`), id);
        await panel(page).getByText(`id ${id}`).waitFor();
        links[await page.getByRole("link").textContent()] = await page.getByRole("link").getAttribute("href");
    }
    assert.deepEqual(Object.keys(links).slice(0, 2), ["Sales & Marketing", "R&D 100%"]);
    assert.equal(links["www.example.com/plans"], "http://www.example.com/plans");
    assert.match(links["papers\\manual 2.pdf"], /^file:.*\/files\/papers\/manual%202\.pdf$/);
});

test("printing turns the paper, and can take what is on screen", async (page) => {
    const isLandscape = async () => {
        const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
        const boxes = [...pdf.matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)/g)];
        assert.equal(boxes.length, 1);
        return Number(boxes[0][1]) > Number(boxes[0][2]);
    };
    await openTour(page);
    assert.equal(await isLandscape(), true);
    await page.keyboard.press("PageDown");
    assert.equal(await isLandscape(), false);

    await page.evaluate(() => {
        const picture = document.querySelector("limn-viewer > svg");
        window.print = () => {};
        addEventListener("beforeprint", () => (window.printedWidth = picture.viewBox.baseVal.width));
        document.querySelector("limn-viewer").zoom = 11;
    });
    await command(page, "Print what is on screen");
    assert.equal(await isLandscape(), true);
    assert.equal(Math.round(await page.evaluate("printedWidth")), 75);
    assert.equal(await isLandscape(), false);
});

test("the page is downloaded as SVG and PNG", async (page) => {
    await openTour(page, "#page=2");
    const files = {};
    for (const kind of ["SVG", "PNG"]) {
        const [download] = await Promise.all([page.waitForEvent("download"), command(page, `Download as ${kind}`)]);
        files[download.suggestedFilename()] = readFileSync(await download.path());
    }
    assert.match(String(files["tour-2.svg"]), /^<svg xmlns=.*Head of sales/s);
    assert.deepEqual([files["tour-2.png"].readUInt32BE(16), files["tour-2.png"].readUInt32BE(20)], [768, 1152]);
});
