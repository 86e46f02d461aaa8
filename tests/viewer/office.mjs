/** Charts and ink in a browser. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { LIMN, root, test, viewer } from "./browser.mjs";

execFileSync(process.env.PYTHON ?? "python3", ["-B", "-m", "tests.viewer.deck", root]);

async function open(page, name, format = "html") {
    execFileSync(LIMN, ["render", `${root}/${name}.pptx`, "--quiet", "-o", `${root}/${name}.${format}`]);
    await page.goto(`file://${root}/${name}.${format}`);
}

const picture = (page) => page.locator("limn-viewer > svg, svg:root");

/** The window's point at shares of the slide's width and height. */
async function place(page, across, down) {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const box = await picture(page).boundingBox();
    return [box.x + across * box.width, box.y + down * box.height];
}

const tip = async (page) => (await page.getByRole("tooltip").allTextContents()).join();

test("a point shows its value under the pointer", async (page) => {
    for (const [kind, down] of Object.entries({ bar: 0.6, line: 0.22, area: 0.22 })) {
        await open(page, kind);
        const [x, y] = await place(page, 0.745, down);
        await page.mouse.move(x, y);
        assert.equal(await tip(page), "Sales, <i>June: 8", kind);
        const box = await page.getByRole("tooltip").boundingBox();
        assert.ok(box.x < x && x < box.x + box.width && Math.abs(box.y - y) < 70, kind);
        await page.mouse.move(...(await place(page, 0.1, 0.1)));
        assert.equal(await tip(page), "", kind);
    }
});

test(
    "a tap shows a point's value, and one on nothing selects the chart",
    async (page) => {
        await open(page, "bar");
        await page.touchscreen.tap(...(await place(page, 0.25, 0.7)));
        assert.equal(await tip(page), "Sales, May: 4");
        await viewer(page, (element) => (element.selection = null));
        assert.equal(await tip(page), "");
        await page.touchscreen.tap(...(await place(page, 0.1, 0.1)));
        assert.equal(await viewer(page, (element) => element.selection), "2");
    },
    { hasTouch: true },
);

test("the arrows step through a selected chart's points", async (page) => {
    await open(page, "line");
    await page.getByRole("application").focus();
    const told = [];
    for (const key of ["n", "ArrowRight", "ArrowRight", "ArrowLeft", "Escape"]) {
        await page.keyboard.press(key);
        told.push(await tip(page));
        if (told.at(-1)) assert.equal(await page.locator(".voice").textContent(), told.at(-1));
    }
    assert.deepEqual(told, ["", "Sales, May: 4", "Sales, <i>June: 8", "Sales, May: 4", ""]);
});

test("a chart's table has its values as the picture shows them", async (page) => {
    await open(page, "dated");
    await page.keyboard.press("n");
    assert.deepEqual((await page.getByRole("cell").allTextContents()).slice(-2), ["2002-05-02", "8.2"]);
});

/** Which of four places are inked at a moment: the first stroke's two ends, and the second before and after it moves. */
function inkAt(page, seconds) {
    return picture(page).evaluate(async (svg, seconds) => {
        svg.pauseAnimations();
        svg.setCurrentTime(seconds);
        await new Promise((done) => requestAnimationFrame(done));
        const shown = [...svg.querySelectorAll("[data-shape] path")].filter((path) =>
            path.checkVisibility({ opacityProperty: true }),
        );
        const isInked = (x, y) => shown.some((path) => path.isPointInStroke(new DOMPoint(x * 960, y * 540)));
        return [isInked(0.1, 0.1), isInked(0.9, 0.9), isInked(0.8, 0.2), isInked(0.8, 0.5)].map(Number).join("");
    }, seconds);
}

for (const format of ["svg", "html"])
    test(`ink is written, erased and moved in ${format}`, async (page) => {
        await open(page, "ink", format);
        const seen = [];
        for (const seconds of [0.5, 1.6, 2.5, 3.5, 4.5, 6]) seen.push(await inkAt(page, seconds));
        assert.deepEqual(seen, ["0000", "1000", "1100", "1110", "0010", "0001"]);
    });

test("ink replays from its start whenever its page is turned to", async (page) => {
    await open(page, "ink");
    for (const step of [1, -1]) {
        await picture(page).evaluate((svg) => svg.setCurrentTime(600));
        await page.locator("limn-viewer").evaluate((element, step) => element.turnPage(step), step);
        await page.waitForFunction(() => {
            const seconds = document.querySelector("limn-viewer > svg").getCurrentTime();
            return seconds > 0.05 && seconds < 60;
        });
    }
});
