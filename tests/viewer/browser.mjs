/** Browsers, a folder of drawings and a server for the viewer's tests, which report in TAP. */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, firefox } from "playwright-core";

export const LIMN = process.env.LIMN ?? "build/limn";
export const root = mkdtempSync(join(tmpdir(), "limn-"));
const tests = [];

export function test(name, run, options = {}) {
    tests.push({ name, run, options });
}

/** It runs in Firefox too, through WebDriver BiDi. */
export function mainTest(name, run, options = {}) {
    tests.push({ name, run, options, isMain: true });
}

export const PHONE = { viewport: { width: 390, height: 750 }, hasTouch: true };

export const open = (page, name = "plant.html") => page.goto(`file://${root}/files/${name}`);
export const selection = (page) => viewer(page, (element) => element.selection);
export const view = (page) => viewer(page, ({ zoom, center }) => ({ zoom, ...center }));
export const shape = (page, id) => page.locator(`[data-shape="${id}"]`);
export const near = (a, b, slack = 0.5) => assert.ok(Math.abs(a - b) < slack, `${a} is not near ${b}`);

export const settle = (page) =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** The window's point over the middle of a shape. */
export async function middleOf(page, id) {
    await settle(page);
    const box = await shape(page, id).boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Waits until the shape is on the stage, and not under the panel. */
export async function awaitInSight(page, id) {
    await settle(page);
    await page.waitForFunction((id) => {
        const element = document.querySelector("limn-viewer");
        const box = element.querySelector(`[data-shape="${id}"]`).getBoundingClientRect();
        const corners = [
            [box.left + 2, box.top + 2],
            [box.right - 2, box.bottom - 2],
        ];
        return corners.every(
            ([x, y]) =>
                element.contains(document.elementFromPoint(x, y)) &&
                !element.shadowRoot.elementFromPoint(x, y).closest("aside, header, nav"),
        );
    }, id);
}

/** The window's point over a place of the page, in inches from its bottom left corner. */
export async function pointAt(page, x, y) {
    await settle(page);
    const box = await page.locator("limn-viewer > svg").boundingBox();
    const inch = box.width / 6;
    return [box.x + x * inch, box.y + box.height - y * inch];
}

export function viewer(page, read) {
    return page.locator("limn-viewer").evaluate(read);
}

async function startServer() {
    const site = join(root, "site");
    const options = ["--listen=127.0.0.1:0", "--poll=0.1", "--allow-origin=*", `--sources=${site}/sources.json`];
    const server = spawn(LIMN, ["serve", site, ...options]);
    const [line] = await once(server.stderr, "data");
    server.stderr.resume();
    return { server, address: String(line).match(/http:\S+/)[0] };
}

async function runOne(browser, { name, run, options }, address) {
    const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("dialog", (dialog) => {
        faults.push(new Error(`a script ran: ${dialog.message()}`));
        dialog.dismiss();
    });
    await run(page, address).catch((error) => faults.push(error));
    await page.close();
    for (const fault of faults) console.error(name, fault.stack);
    return faults.length === 0;
}

/** An argument is a pattern for the names of the tests to run. */
export async function runTests() {
    const python = process.env.PYTHON ?? "python3";
    execFileSync(python, ["-B", "-m", "tests.server.site", root]);
    execFileSync(python, ["-B", "-m", "tests.viewer.tour", join(root, "site")]);
    execFileSync(LIMN, ["render", join(root, "site"), "--format=html", "--quiet", "-o", join(root, "files")]);
    const { server, address } = await startServer();

    const isChosen = ({ name }) => new RegExp(process.argv[2] ?? "").test(name);
    const inFirefox = tests.filter((test) => test.isMain).map((test) => ({ ...test, name: `Firefox: ${test.name}` }));
    const rounds = [
        { chosen: tests.filter(isChosen), launch: () => chromium.launch({ executablePath: "/usr/bin/chromium" }) },
        {
            chosen: inFirefox.filter(isChosen),
            launch: () => firefox.launch({ channel: "moz-firefox", executablePath: "/usr/bin/firefox-esr" }),
        },
    ];
    console.log(`1..${rounds.flatMap(({ chosen }) => chosen).length}`);

    let count = 0;
    const runRound = async ({ chosen, launch }) => {
        if (chosen.length === 0) return;
        const browser = await launch();
        for (const test of chosen) {
            const isOk = await runOne(browser, test, address);
            count += 1;
            console.log(`${isOk ? "ok" : "not ok"} ${count} - ${test.name}`);
            if (!isOk) process.exitCode = 1;
        }
        await browser.close();
    };
    try {
        await Promise.all(rounds.map(runRound));
    } finally {
        server.kill();
        await once(server, "exit");
        rmSync(root, { recursive: true });
    }
}
