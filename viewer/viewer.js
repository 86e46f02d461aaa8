/** The <limn-viewer> element and its script API (docs/viewer.md). */
import { readAddress, writeAddress } from "./address.js";
import { Annotations } from "./annotations.js";
import { ageOf } from "./banner.js";
import { ZOOM_STEP } from "./camera.js";
import { countComments, describeAbout, describeComments } from "./details.js";
import { describeMatches, describePage, describeShape } from "./details.js";
import { downloadPdf, downloadPng, downloadSvg } from "./download.js";
import { Feed } from "./feed.js";
import { Frame } from "./frame.js";
import { frameFromAddress, frameReadably } from "./framing.js";
import { PAN_STEP, pressKey } from "./keys.js";
import { Layers } from "./layers.js";
import { destination, serverAddresses } from "./links.js";
import { dataLines, Page, titleOf } from "./page.js";
import { Printer } from "./printing.js";
import { findMatches } from "./search.js";
import { Stage } from "./stage.js";
import styles from "./viewer.css" with { type: "css" };

/** @import { Actions } from "./details.js" */
/** @import { News } from "./feed.js" */
/** @import { Command } from "./menu.js" */
/** @import { Sheet } from "./panel.js" */
/** @import { Match } from "./search.js" */
/** @import { Mark } from "./stage.js" */

/** Longer than the usual limit of half a second between the clicks of a double-click. */
const DOUBLE_CLICK_MILLISECONDS = 600;
const MOST_MARKED_MATCHES = 500;
const KIOSK_SECONDS = 20;

export class LimnViewer extends HTMLElement {
    static observedAttributes = ["src", "poll", "kiosk"];

    /** @type {Page[]} */
    #pages = [];
    /** @type {Page | undefined} */
    #page;
    /** @type {Shape | undefined} */
    #selected;
    /** @type {Shape | undefined} */
    #hovered;
    /** What was under the last two taps. @type {(Shape | undefined)[]} */
    #tapped = [];
    /** @type {Match[] | undefined} */
    #matches;
    /** The match or the shape that N and P go on from, if that is a page's own. @type {Page | undefined} */
    #visitedPage;
    #about = "";
    #commentCount = 0;
    /** @type {ReturnType<typeof serverAddresses>} */
    #server = {};
    /** @type {Feed | undefined} */
    #feed;
    /** What is shown came from another address. */
    #isReplaced = false;
    #isReadingAddress = false;
    /** As it was last read or written. */
    #knownHash = "";
    #timers = { poll: 0, tap: 0, kiosk: 0 };

    #layers = new Layers();
    #annotations = new Annotations();
    #printer = new Printer();
    #stage = new Stage(this, {
        measureView: () => this.#frame.measureView(),
        fillsWindow: () => this.hasAttribute("address"),
        onTap: (event) => this.#tap(event),
        onRest: () => this.#rest(),
    });
    #camera = this.#stage.camera;
    /** @type {Frame} */
    #frame;

    /** @type {Actions} */
    #actions = {
        visit: (page, shape) => this.#visit(page, shape),
        showReadably: (page, shape) => this.#showReadably(page, shape),
        addressOf: (link) => this.#addressOf(link),
        pageName: (number) => this.#findPage(number)?.data.name,
        follow: (link) => this.#follow(link),
        setLayer: (name, isOn) => this.setLayer(name, isOn),
    };

    /** @type {Record<string, () => void>} */
    #keys = {
        ArrowUp: () => this.#camera.pan(0, PAN_STEP),
        ArrowDown: () => this.#camera.pan(0, -PAN_STEP),
        ArrowLeft: () => this.#stepSideways(-1),
        ArrowRight: () => this.#stepSideways(1),
        "+": () => this.#zoomBy(ZOOM_STEP),
        "=": () => this.#zoomBy(ZOOM_STEP),
        "-": () => this.#zoomBy(1 / ZOOM_STEP),
        0: () => this.fit(),
        1: () => this.#zoomBy(1 / this.zoom),
        PageUp: () => this.turnPage(-1),
        PageDown: () => this.turnPage(1),
        n: () => this.#step(1),
        p: () => this.#step(-1),
        "/": () => this.#frame.query.focus(),
        Enter: () => this.#followFrom(this.#selected),
        Escape: () => this.#escape(),
    };

    constructor() {
        super();
        const root = this.attachShadow({ mode: "open" });
        const stage = this.#stage.element;
        root.adoptedStyleSheets = [styles];
        this.#frame = new Frame(this, root, stage, {
            zoomBy: (factor) => this.#zoomBy(factor),
            setPanel: (isOpen) => this.#setPanel(isOpen),
            showComments: () => this.#showSheet("comments"),
            listCommands: () => this.#listCommands(),
        });

        const { query } = this.#frame;
        query.addEventListener("input", () => this.search(query.value));
        query.addEventListener("keydown", (event) => {
            if (event.key === "Enter" && this.#matches) this.#step(event.shiftKey ? -1 : 1);
        });
        root.addEventListener("keydown", (event) => this.#pressKey(/** @type {KeyboardEvent} */ (event)));
        stage.addEventListener("dblclick", () => this.#followFrom(this.#tapped.at(-2)));
        stage.addEventListener("pointerover", (event) => this.#hover(this.#stage.shapeOf(event.target)));
        stage.addEventListener("pointerleave", () => this.#hover(undefined));
    }

    connectedCallback() {
        this.#stage.shareFonts(true);
        this.#printer.listen(this.hasAttribute("address"));
        if (this.hasAttribute("address")) {
            window.addEventListener("hashchange", this.#readAddress);
            document.addEventListener("keydown", this.#pressLooseKey);
        }

        // A script that runs early meets the element before its content.
        if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.#start());
        else queueMicrotask(() => this.#start());
    }

    disconnectedCallback() {
        for (const timer of Object.values(this.#timers)) clearTimeout(timer);
        this.#stage.shareFonts(false);
        this.#printer.listen(false);
        window.removeEventListener("hashchange", this.#readAddress);
        document.removeEventListener("keydown", this.#pressLooseKey);
    }

    /** @param {string} name */
    attributeChangedCallback(name) {
        if (!this.isConnected || !this.#feed) return;
        if (name === "kiosk") this.#runKiosk();
        else this.#start();
    }

    // Loading, and staying up to date.

    #start() {
        const feed = new Feed(this.getAttribute("src") ?? location.href);
        if (feed.address !== this.#feed?.address) {
            this.#isReplaced = Boolean(this.#feed);
            this.#feed = feed;
        }

        if (this.querySelector(":scope > section")) this.#load(this);
        if (this.hasAttribute("src") || this.hasAttribute("poll")) this.refresh();
        this.#runKiosk();
    }

    /** Fetches the drawing again, and keeps the page, the zoom and the selection. */
    async refresh() {
        const feed = this.#feed;
        if (!feed) return;
        const seconds = Number(this.getAttribute("poll"));
        const news = await feed.fetch(seconds > 0, (delay) => {
            if (feed === this.#feed) this.#report(delay);
        });
        if (feed !== this.#feed) return;

        clearTimeout(this.#timers.poll);
        const pause = Number(this.getAttribute("poll")) * 1000;
        if (pause > 0 && this.isConnected) this.#timers.poll = window.setTimeout(() => this.refresh(), pause);

        if (this.#isReplaced) this.#unload(Boolean(news.drawing));
        if (news.drawing) this.#load(news.drawing);
        this.#report(news);
    }

    /** @param {News} news */
    #report(news) {
        if (this.#frame.banner.show(news)) this.#frame.say(news.cause);
        if (news.cause) this.#tell("diagramerror", { message: news.cause, age: ageOf(news) });
    }

    /** @param {boolean} hasSuccessor Otherwise the error is all that the host is told. */
    #unload(hasSuccessor) {
        if (hasSuccessor) this.#select(undefined);
        this.#isReplaced = false;
        this.#pages = [];
        this.#page = undefined;
        this.#selected = undefined;
        this.#matches = undefined;
        this.#layers.choices.clear();
        this.#annotations.clear();

        this.#stage.show(undefined);
        this.#frame.query.value = "";
        this.#frame.title.textContent = "";
        this.#frame.listPages();
        this.#frame.countComments(0);
        this.#frame.setPanel(false);
    }

    /**
     * @param {Element} drawing
     * @returns {boolean} False if they are the pages that it has.
     */
    #takePages(drawing) {
        const old = this.#pages;
        const sections = /** @type {HTMLElement[]} */ ([...drawing.querySelectorAll(":scope > section")]);
        this.#pages = sections.map(
            (section) => old.find((page) => page.digest === section.dataset.digest) ?? new Page(section),
        );
        for (const section of sections) section.remove();

        const about = drawing.querySelector(":scope > pre");
        this.#about = about?.textContent ?? "";
        about?.remove();
        this.#commentCount = countComments(this.#pages);
        this.#server = serverAddresses(drawing.getAttribute("home"), this.#feed?.address ?? "");

        this.#frame.title.textContent = drawing.getAttribute("name");
        this.#frame.countComments(this.#commentCount);
        return old.length !== this.#pages.length || old.some((page, at) => page !== this.#pages[at]);
    }

    /** @param {Element} drawing */
    #load(drawing) {
        const before = this.#page?.data;
        const selection = this.selection;
        if (!this.#takePages(drawing)) return;

        const same = this.#pages.find((page) => page.data.name === before?.name);
        this.#page = same ?? this.#pages[0];
        this.#selected = selection === null ? undefined : same?.shapes.get(selection);
        this.#matches = findMatches(this.#pages, this.#frame.query.value);
        this.#show();

        const isResized = same?.data.width !== before?.width || same?.data.height !== before?.height;
        if (!same || (isResized && this.#camera.isFitted)) this.fit();
        if (!before) this.#arrive();
        if (selection !== null && !this.#selected) this.#tell("shapeselectionchanged", { id: null });
        this.#tell("diagramcomplete", { isUpdate: Boolean(before) });
    }

    #arrive() {
        if (this.#about) this.#showSheet("about");
        if (!this.hasAttribute("address")) return;
        this.#frame.linkHome(this.#server.home);
        this.#readAddress();
    }

    #runKiosk() {
        const isOn = this.hasAttribute("kiosk");
        clearInterval(this.#timers.kiosk);
        this.#frame.banner.showsAgeAlways = isOn;
        if (!isOn) return;

        this.#select(undefined);
        this.#frame.setPanel(false);
        this.fit();
        const seconds = parseFloat(this.getAttribute("kiosk") || String(KIOSK_SECONDS));
        if (!(seconds > 0)) return;
        this.#timers.kiosk = window.setInterval(() => {
            const at = this.#pages.findIndex((page) => page === this.#page);
            if (at >= 0) this.#visit(this.#pages[(at + 1) % this.#pages.length]);
        }, seconds * 1000);
    }

    // Showing the state.

    #show() {
        if (!this.#page) return;
        this.#layers.apply(this.#page);
        this.#stage.show(this.#page);
        this.#stage.markComments((shape) => this.#openComments(shape));
        this.#printer.prepare(this.#page);
        this.#frame.listPages();
        this.#decorate();
    }

    /** Brings the marks, the overlays and the panel into line with the state. */
    #decorate() {
        if (!this.#page) return;
        this.#stage.mark(this.#listMarks(this.#page));
        this.#annotations.pinOverlays(this.#stage, this.#page);
        this.#frame.panel.update(this.#listSheets(this.#page));
    }

    /**
     * @param {Page} page
     * @returns {Mark[]}
     */
    #listMarks(page) {
        const selected = this.#selected;
        /** @type {(shape: Shape | undefined, kind: string) => Mark[]} */
        const markOther = (shape, kind) => (shape && shape !== selected ? [{ shape, kind }] : []);

        const found = (this.#matches ?? []).filter((match) => match.page === page).slice(0, MOST_MARKED_MATCHES);
        const edges = selected ? page.edgesOf(selected) : [];
        const connected = new Set(edges.flatMap((edge) => [edge.from, edge.to, edge.via ?? ""]));
        const marks = [
            ...found.flatMap(({ shape }) => markOther(shape, "found")),
            ...[...connected].flatMap((id) => markOther(page.shapes.get(id), "connected")),
            ...this.#annotations.marksOn(page),
        ];
        if (selected) marks.push({ shape: selected, kind: "selected" });
        return marks;
    }

    /**
     * @param {Page} page
     * @returns {Sheet[]}
     */
    #listSheets(page) {
        const actions = this.#actions;
        const selected = this.#selected;
        const matches = this.#matches;
        /** @type {Sheet[]} */
        const sheets = [];
        /** @type {(name: string, label: string, subject: string, describe: () => Node[]) => void} */
        const add = (name, label, subject, describe) => {
            sheets.push({ name, label, subject, describe });
        };

        if (this.#about) add("about", this.#about.split("\n")[0], "", () => describeAbout(this.#about));
        if (matches)
            add("matches", "Matches", this.#frame.query.value, () => describeMatches(actions, this.#pages, matches));
        const label = page.data.layers.length > 0 ? "Layers" : "Page";
        add("page", label, String(this.page), () => describePage(actions, page, this.#layers));
        if (this.#commentCount > 0) add("comments", "Comments", "", () => describeComments(actions, this.#pages));
        if (selected)
            add("shape", "Shape", `${this.page}/${selected.id}`, () =>
                describeShape(actions, page, selected, this.#layers),
            );
        return sheets;
    }

    /** @returns {Command[]} */
    #listCommands() {
        const page = this.#page;
        if (!page) return [];
        const fillsWindow = this.hasAttribute("address");
        const hasSeveral = this.#pages.length > 1;
        const name = (this.#frame.title.textContent || "drawing").replace(/\.\w+$/, "");
        const stem = hasSeveral ? `${name}-${this.page}` : name;
        const render = this.#server.render ?? "";
        const layers = this.#layers.switched(this.#pages);
        const savePng = () => downloadPng(page, stem).catch(() => alert("This browser can't draw the page as PNG."));

        const commands = [
            { isOffered: fillsWindow, label: "Print the page", run: () => this.#printer.print() },
            {
                isOffered: fillsWindow,
                label: "Print what is on screen",
                run: () => this.#printer.print(this.#camera.bounds),
            },
            { isOffered: true, label: "Download as SVG", run: () => downloadSvg(page, stem) },
            { isOffered: true, label: "Download as PNG", run: savePng },
            { isOffered: render, label: "Download as PDF", run: () => downloadPdf(render, this.page, layers) },
            {
                isOffered: render && hasSeveral,
                label: "Download all pages as PDF",
                run: () => downloadPdf(render, undefined, layers),
            },
            { isOffered: fillsWindow, label: "Show on a wall", run: () => location.assign(`${location.hash}&kiosk=`) },
        ];
        return commands.filter(({ isOffered }) => isOffered);
    }

    /**
     * A fitted page is fitted into the room that is left. Any other stays still, unless the selection would be covered.
     * @param {boolean} isOpen
     */
    #setPanel(isOpen) {
        if (isOpen === this.#frame.panel.isOpen) return;
        const sawSelection = this.#selected && this.#camera.shows(this.#selected.bounds);
        this.#frame.setPanel(isOpen);
        this.#camera.holdStill();
        if (this.#camera.isFitted) this.fit();
        else if (isOpen && sawSelection && this.#selected) this.#camera.reveal(this.#selected.bounds);
    }

    /** @param {string} name */
    #showSheet(name) {
        this.#frame.panel.wish(name);
        this.#decorate();
        this.#setPanel(true);
    }

    /**
     * @param {string} name
     * @param {object} detail
     * @returns {boolean} False if a listener prevents the default.
     */
    #tell(name, detail) {
        return this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, cancelable: name === "linkfollow" }));
    }

    // The window's address.

    #readAddress = () => {
        const address = readAddress(location);
        this.#knownHash = location.hash;
        this.#isReadingAddress = true;
        if (address.kiosk !== null) this.setAttribute("kiosk", address.kiosk);
        else if (!this.hasAttribute("src")) this.removeAttribute("kiosk");
        this.#layers.choices = address.layers;
        this.#show();

        const place = address.places.find(({ page }) => !page || this.#findPage(page));
        const page = place?.page ? this.#findPage(place.page) : this.#pages[0];
        if (page && !this.hasAttribute("kiosk")) {
            this.#visit(page, place?.shape ? page.findLinked(place.shape) : undefined);
            frameFromAddress(this.#camera, address, this.#selected);
        } else if (page) {
            this.#visit(page);
        }
        if (address.query) this.search(address.query);
        this.#isReadingAddress = false;
    };

    /** @param {boolean} [isNewStep] Then Back returns to the view before. */
    #writeAddress(isNewStep = false) {
        if (!this.hasAttribute("address") || this.hasAttribute("kiosk") || this.#isReadingAddress || !this.#page)
            return;
        // An address that somebody has just entered is about to be read.
        if (location.hash !== this.#knownHash) return;

        const address = writeAddress({
            page: this.page,
            shape: this.selection,
            camera: this.#camera.isFitted ? undefined : this.#camera,
            isOffscreen: this.#selected && !this.#camera.showsMiddleOf(this.#selected.bounds),
            layers: this.#layers.switched(this.#pages),
        });
        if (isNewStep) history.pushState(null, "", address);
        else if (address !== location.hash) history.replaceState(null, "", address);
        this.#knownHash = location.hash;
    }

    #rest() {
        this.#frame.zoom.textContent = `${Math.round(this.zoom * 100)}%`;
        this.#writeAddress();
        this.#tell("viewchanged", { zoom: this.zoom, center: this.center });
    }

    // What a person does.

    /** @param {KeyboardEvent} event */
    #pressKey(event) {
        const isOnWall = this.hasAttribute("kiosk");
        const { PageUp, PageDown, Escape } = this.#keys;
        pressKey(event, isOnWall ? { PageUp, PageDown, Escape } : this.#keys);
    }

    /** On arrival nothing has the keyboard. */
    #pressLooseKey = (/** @type {KeyboardEvent} */ event) => {
        if (event.target === document.body) this.#pressKey(event);
    };

    #escape() {
        if (this.hasAttribute("kiosk") && this.hasAttribute("address")) {
            this.removeAttribute("kiosk");
            this.#writeAddress(true);
        } else if (this.#selected) {
            this.#select(undefined);
        } else {
            this.#setPanel(false);
        }
    }

    /** @param {number} factor */
    #zoomBy(factor) {
        this.#camera.zoomBy(factor, this.#selected?.bounds);
    }

    /** @param {PointerEvent} event */
    #tap(event) {
        const shape = this.#stage.shapeAt(event);
        this.#tapped = [this.#tapped.at(-1), shape];
        clearTimeout(this.#timers.tap);
        if (event.ctrlKey || event.metaKey) {
            this.#followFrom(shape);
            return;
        }

        this.#select(shape && this.#page?.selectionFor(shape, this.#selected));
        const value = this.#stage.points.tap(event);
        if (value) this.#frame.say(value);
        if (this.#selected) this.#openBeside(this.#selected, event);
    }

    /**
     * Until a second click can't come any more, the page stays still, and the panel keeps away from the pointer.
     * @param {Shape} shape
     * @param {MouseEvent} event
     */
    #openBeside(shape, event) {
        const open = () => {
            this.#frame.setPanel(true);
            this.#camera.holdStill();
        };
        this.#frame.panel.wish("shape");
        this.#decorate();
        const wasOpen = this.#frame.panel.isOpen;
        if (wasOpen) return;
        if (!this.#frame.panel.wouldCover(event)) open();

        const wasOpenedAtOnce = this.#frame.panel.isOpen;
        this.#timers.tap = window.setTimeout(() => {
            if (this.#selected !== shape) return;
            if (!wasOpenedAtOnce) open();
            if (!this.#stage.isHeld && this.#camera.isCovered(shape.bounds)) this.#camera.reveal(shape.bounds);
        }, DOUBLE_CLICK_MILLISECONDS);
    }

    /** @param {Shape | undefined} shape Whose bubble was chosen. */
    #openComments(shape) {
        this.#tapped = [];
        this.#select(shape);
        this.#showSheet(shape ? "shape" : "comments");
    }

    /** @param {Shape | undefined} inner */
    #hover(inner) {
        const shape = inner && this.#page?.selectionFor(inner);
        if (shape === this.#hovered) return;
        if (this.#hovered) this.#tell("shapemouseleave", { id: this.#hovered.id });
        this.#hovered = shape;
        if (shape) this.#tell("shapemouseenter", { id: shape.id });
    }

    /** @param {Shape | undefined} shape */
    #select(shape) {
        if (shape === this.#selected) return;
        this.#selected = shape;
        this.#stage.points.hold(undefined);
        if (shape) this.#frame.panel.wish("shape");
        this.#decorate();
        this.#writeAddress();
        this.#frame.say(shape ? [titleOf(shape), ...dataLines(shape)].join(". ") : "Nothing is selected.");
        this.#tell("shapeselectionchanged", { id: this.selection });
    }

    /** @param {Page} page */
    #turnTo(page) {
        this.#writeAddress();
        this.#writeAddress(true);
        this.#select(undefined);
        this.#page = page;
        this.#show();
        this.fit();
        this.#writeAddress();
        this.#frame.say(page.data.name);
        this.#tell("pagechanged", { page: this.page });
    }

    /**
     * @param {Page} page
     * @param {Shape} [shape]
     */
    #visit(page, shape) {
        this.#visitedPage = undefined;
        if (page !== this.#page) this.#turnTo(page);
        this.#select(shape);
        if (!shape) return;
        this.#showSheet("shape");
        this.#camera.reveal(shape.bounds);
    }

    /**
     * @param {Page} page
     * @param {Shape} [shape] Without one, the page's own details.
     */
    #showReadably(page, shape) {
        this.#visit(page, shape);
        if (shape) {
            frameReadably(this.#camera, page, shape);
        } else {
            this.#visitedPage = page;
            this.#showSheet("page");
        }
    }

    /** @param {number} step To the next or the previous match, or else shape. */
    #step(step) {
        const page = this.#page;
        if (!page) return;
        const selectable = () => page.nodes.filter((shape) => page.isShown(shape) && shape.selection !== "never");
        const stops = this.#matches ?? selectable().map((shape) => ({ page, shape }));
        if (stops.length === 0) return;

        const at = stops.findIndex((stop) => {
            if (stop.shape) return stop.shape === this.#selected;
            return stop.page === this.#visitedPage && !this.#selected;
        });
        const first = step > 0 ? 0 : stops.length - 1;
        const next = stops[at < 0 ? first : (at + step + stops.length) % stops.length];
        if (this.#matches) this.#showReadably(next.page, next.shape);
        else this.#visit(next.page, next.shape);
    }

    /** @param {number} step Through the points of a chart that is selected, or else across the page. */
    #stepSideways(step) {
        const value = this.#stage.points.step(this.#page?.element(this.selection ?? ""), step);
        if (value) this.#frame.say(value);
        else this.#camera.pan(-step * PAN_STEP, 0);
    }

    // Links.

    /** @param {Link} link */
    #destinationOf(link) {
        return destination(link, this.#feed?.address ?? location.href);
    }

    /** @param {Link} link */
    #addressOf(link) {
        if (link.address) return this.#destinationOf(link)?.address;
        if (!link.page || !this.#findPage(link.page)) return undefined;
        return writeAddress({ page: link.page, shape: link.shape ?? null });
    }

    /** @param {Shape | undefined} shape Its own first link, or that of the nearest group that has one. */
    #followFrom(shape) {
        if (!shape || !this.#page) return;
        const owners = this.#page.lineage(shape).reverse();
        const link = owners.flatMap((owner) => owner.links).find((link) => this.#addressOf(link));
        if (link) this.#follow(link);
    }

    /** @param {Link} link */
    #follow(link) {
        const address = this.#addressOf(link);
        if (!address || !this.#tell("linkfollow", { link, address })) return;

        if (link.address) {
            const takesWindow = this.hasAttribute("address") && this.#destinationOf(link)?.isDrawing;
            if (takesWindow) location.assign(address);
            else window.open(address, "_blank", "noopener,noreferrer");
            return;
        }

        const page = /** @type {Page} */ (this.#findPage(link.page ?? 0));
        if (page === this.#page) this.#writeAddress(true);
        this.#visit(page, link.shape ? page.findLinked(link.shape) : undefined);
    }

    // The script API.

    /** @param {number | string} key */
    #findPage(key) {
        const byNumber = this.#pages.find(({ data }) => String(data.number) === String(key));
        return byNumber ?? this.#pages.find(({ data }) => data.name === key);
    }

    /** @param {string} id */
    #require(id) {
        const shape = this.#page?.find(String(id));
        if (!shape) throw new RangeError(`There is no shape "${id}" on this page.`);
        return shape;
    }

    /** @param {string} id A name that the page shown lacks is looked for on the others. An id means nothing there. */
    #anchorOf(id) {
        if (!this.#page?.find(String(id))) {
            for (const page of this.#pages) {
                const shape = page.findByName(String(id));
                if (shape) return { page: page.data.number, id: shape.id };
            }
        }
        return { page: this.page, id: this.#require(id).id };
    }

    /** Each page's data, as `limn extract --format json` gives it. */
    get pages() {
        return this.#pages.map((page) => page.data);
    }

    /** @returns {number} The number of the page shown; 0 before the drawing is there. */
    get page() {
        return this.#page?.data.number ?? 0;
    }

    /** @param {number | string} key A number or a name. */
    set page(key) {
        const page = this.#findPage(key);
        if (!page) throw new RangeError(`There is no page "${key}".`);
        if (page !== this.#page) this.#visit(page);
    }

    /** @param {number} step Stops at the first page and the last. */
    turnPage(step) {
        if (!this.#page) return;
        const at = this.#pages.indexOf(this.#page) + step;
        this.page = this.pages[Math.max(0, Math.min(at, this.#pages.length - 1))].number;
    }

    /** 1 is the page's real size. */
    get zoom() {
        return this.#camera.zoom;
    }

    set zoom(zoom) {
        this.#camera.zoom = zoom;
    }

    /** The point of the page in the middle of the view. */
    get center() {
        return this.#camera.center;
    }

    set center(point) {
        this.#camera.center = point;
    }

    fit() {
        this.#camera.fit(this.#page?.data);
    }

    /** @param {string} id */
    centerOn(id) {
        this.#camera.centerOn(this.#require(id).bounds);
    }

    /** @param {string} id Or a name. */
    shape(id) {
        return this.#page?.find(String(id)) ?? null;
    }

    /** The selected shape's id, or null. */
    get selection() {
        return this.#selected?.id ?? null;
    }

    set selection(id) {
        this.#select(id === null ? undefined : this.#require(id));
    }

    get layers() {
        return this.#page ? this.#layers.of(this.#page) : [];
    }

    /**
     * Switches the layers of that name on all pages.
     * @param {string} name
     * @param {boolean} isOn
     */
    setLayer(name, isOn) {
        this.#layers.choices.set(name, isOn);
        this.#show();
        if (!isOn && this.#selected && !this.#page?.isShown(this.#selected)) this.#select(undefined);
        this.#writeAddress();
    }

    /** @param {string} query Empty ends the search. */
    search(query) {
        if (this.#frame.query.value !== query) this.#frame.query.value = query;
        this.#matches = findMatches(this.#pages, query);
        this.#visitedPage = undefined;
        this.#select(undefined);
        if (!this.#matches) {
            this.#decorate();
            return [];
        }

        this.#showSheet("matches");
        this.#frame.say(`${this.#matches.length} found`);
        return this.#matches.flatMap(({ page, shape }) => (shape ? [{ page: page.data.number, id: shape.id }] : []));
    }

    /**
     * @param {string} id
     * @param {{color?: string, width?: number}} [look]
     */
    highlight(id, { color, width } = {}) {
        this.#annotations.highlight(this.#anchorOf(id), { color, width });
        this.#decorate();
    }

    /** @param {string} [id] Without it, all of them. */
    removeHighlight(id) {
        this.#annotations.removeHighlight(id === undefined ? undefined : this.#anchorOf(id));
        this.#decorate();
    }

    /**
     * Keeps something centred on a point of a shape. An overlay of the same name is replaced.
     * @param {string} name
     * @param {string} id
     * @param {Node | string} content
     * @param {{x?: number, y?: number}} [at] In shares of the shape's box; its top right corner by default.
     */
    addOverlay(name, id, content, { x = 1, y = 0 } = {}) {
        this.append(this.#annotations.addOverlay(name, { ...this.#anchorOf(id), x, y }, content));
        this.#decorate();
    }

    /** @param {string} name */
    removeOverlay(name) {
        this.#annotations.removeOverlay(name);
    }
}

if (!customElements.get("limn-viewer")) customElements.define("limn-viewer", LimnViewer);
