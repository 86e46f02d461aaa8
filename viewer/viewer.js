/** The <limn-viewer> element and its script API (docs/viewer.md). */
import { make } from "./dom.js";
import { Feed } from "./feed.js";
import { Frame } from "./frame.js";
import { followKeys, PAN_STEP } from "./keys.js";
import { destination, readAddress, writeAddress } from "./links.js";
import { Page, shownData, titleOf } from "./page.js";
import { describePage, describeResults, describeShape } from "./panel.js";
import { Stage } from "./stage.js";
import styles from "./viewer.css" with { type: "css" };

export class LimnViewer extends HTMLElement {
    static observedAttributes = ["src", "poll"];

    /** @type {Page[]} */
    #pages = [];
    /** @type {Page | undefined} */
    #page;
    /** @type {Shape | undefined} */
    #selected;
    /** @type {Shape | undefined} */
    #hovered;
    /** @type {{page: Page, found: Map<Shape, string>}[] | undefined} */
    #results;
    /** @type {Map<string, boolean>} */
    #layers = new Map();
    /** @type {Map<string, {page: number, id: string, color?: string, width?: number}>} */
    #highlights = new Map();
    /** @type {Map<string, {page: number, id: string, holder: HTMLElement, x: number, y: number}>} */
    #overlays = new Map();
    /** @type {Feed | undefined} */
    #feed;
    #timer = 0;
    #stage = new Stage(
        this,
        (event) => this.#tap(event),
        () => this.#rest(),
    );
    #frame;
    /** @type {import("./panel.js").Actions} */
    #actions = {
        visit: (page, shape) => this.#visit(page, shape),
        addressOf: (link) => this.#addressOf(link),
        follow: (link) => this.#follow(link),
        setLayer: (name, isOn) => this.setLayer(name, isOn),
    };

    constructor() {
        super();
        const root = this.attachShadow({ mode: "open" });
        const { element, camera } = this.#stage;
        root.adoptedStyleSheets = [styles];
        const frame = (this.#frame = new Frame(this, root, element));
        frame.query.oninput = () => this.search(frame.query.value);
        frame.query.addEventListener("keydown", (event) => {
            if (event.key === "Enter") this.#step(event.shiftKey ? -1 : 1);
        });
        followKeys(element, camera, this, {
            n: () => this.#step(1),
            p: () => this.#step(-1),
            ArrowLeft: () => this.#stepPoint(-1) || camera.pan(PAN_STEP, 0),
            ArrowRight: () => this.#stepPoint(1) || camera.pan(-PAN_STEP, 0),
            "/": () => frame.query.focus(),
            Enter: () => this.#followFrom(this.#selected),
        });
        element.addEventListener("dblclick", (event) => this.#followFrom(this.#stage.shapeAt(event)));
        element.addEventListener("pointerover", (event) => this.#hover(this.#stage.shapeOf(event.target)));
        element.addEventListener("pointerleave", () => this.#hover(undefined));
    }

    connectedCallback() {
        if (this.hasAttribute("address")) window.addEventListener("hashchange", this.#readAddress);
        // A script that runs early meets the element before its content.
        if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.#start());
        else queueMicrotask(() => this.#start());
    }

    disconnectedCallback() {
        clearTimeout(this.#timer);
        window.removeEventListener("hashchange", this.#readAddress);
    }

    attributeChangedCallback() {
        if (this.isConnected && this.#feed) this.#start();
    }

    #start() {
        if (this.querySelector(":scope > section")) this.#load(this);
        const feed = new Feed(this.getAttribute("src") ?? location.href);
        if (feed.address !== this.#feed?.address) this.#feed = feed;
        if (this.hasAttribute("src") || this.hasAttribute("poll")) this.refresh();
    }

    /** Fetches the drawing again, and keeps the page, the zoom and the selection. */
    async refresh() {
        const feed = this.#feed;
        if (!feed) return;
        const { drawing, cause, age } = await feed.fetch();
        if (feed !== this.#feed) return;
        if (drawing) this.#load(drawing);
        this.#frame.complain(cause, age);
        if (cause) this.#tell("diagramerror", { message: cause, age });
        const seconds = Number(this.getAttribute("poll"));
        clearTimeout(this.#timer);
        if (seconds > 0 && this.isConnected) this.#timer = window.setTimeout(() => this.refresh(), seconds * 1000);
    }

    /** @param {Element} drawing */
    #load(drawing) {
        const [old, before] = [this.#pages, this.#page];
        const sections = /** @type {HTMLElement[]} */ ([...drawing.querySelectorAll(":scope > section")]);
        this.#pages = sections.map(
            (section) => old.find((page) => page.digest === section.dataset.digest) ?? new Page(section),
        );
        for (const section of sections) section.remove();
        this.#frame.title.textContent = drawing.getAttribute("name");
        if (old.length === this.#pages.length && old.every((page, at) => page === this.#pages[at])) return;
        const same = this.#pages.find((page) => page.data.name === before?.data.name);
        const selection = this.selection;
        this.#page = same ?? this.#pages[0];
        this.#selected = selection === null ? undefined : same?.shapes.get(selection);
        if (this.#results) this.#find(this.#frame.query.value);
        this.#show();
        if (!same || this.#stage.camera.isFitted) this.fit();
        if (!before && this.hasAttribute("address")) this.#readAddress();
        if (selection !== null && !this.#selected) this.#tell("shapeselectionchanged", { id: null });
        this.#tell("diagramcomplete", { isUpdate: Boolean(before) });
    }

    #show() {
        if (!this.#page) return;
        this.#page.switchLayers(this.#layers);
        this.#stage.show(this.#page);
        this.#frame.listPages();
        this.#decorate();
    }

    /** Brings the marks, the overlays and the panel into line with the state. */
    #decorate() {
        const [page, selected] = [this.#page, this.#selected];
        if (!page) return;
        const onPage = (/** @type {{page: number, id: string}} */ at) =>
            at.page === this.page ? page.shapes.get(at.id) : undefined;
        const ids = selected ? page.edgesOf(selected).flatMap((edge) => [edge.from, edge.to, edge.via ?? ""]) : [];
        const found = [...(this.#results?.find((result) => result.page === page)?.found.keys() ?? [])];
        const marks = [
            ...found.slice(0, 500).map((shape) => ({ shape, kind: "found" })),
            ...[...new Set(ids)].map((id) => ({ shape: page.shapes.get(id), kind: "connected" })),
            ...[...this.#highlights.values()].map((mark) => ({ ...mark, shape: onPage(mark), kind: "highlight" })),
        ].filter(({ shape, kind }) => shape !== selected || kind === "highlight");
        this.#stage.mark(
            [...marks, { shape: selected, kind: "selected" }].flatMap(({ shape, ...rest }) =>
                shape ? [{ shape, ...rest }] : [],
            ),
        );
        for (const overlay of this.#overlays.values())
            this.#stage.pin(overlay.holder, onPage(overlay), overlay.x, overlay.y);
        if (selected) this.#frame.describe(describeShape(this.#actions, page, selected));
        else if (this.#results) this.#frame.describe(describeResults(this.#actions, this.#results));
        else this.#frame.describe(describePage(this.#actions, page, this.layers));
    }

    /**
     * @param {string} name
     * @param {object} detail
     * @returns {boolean} False if a listener prevents the default.
     */
    #tell(name, detail) {
        return this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, cancelable: name === "linkfollow" }));
    }

    #readAddress = () => {
        const { page, shape, zoom, x, y } = readAddress(location.hash);
        const wanted = page ? this.#findPage(page) : this.#pages[0];
        if (wanted) this.#visit(wanted, shape ? wanted.find(shape) : undefined);
        if (zoom > 0) this.zoom = zoom;
        if (Number.isFinite(x + y)) this.center = { x, y };
        else if (zoom > 0 && this.#selected) this.centerOn(this.#selected.id);
    };

    #writeAddress() {
        const camera = this.#stage.camera;
        if (!this.hasAttribute("address") || !this.#page) return;
        const address = writeAddress(this.page, this.selection, camera.isFitted ? undefined : camera);
        history.replaceState(null, "", address);
    }

    #rest() {
        this.#frame.zoom.textContent = `${Math.round(this.zoom * 100)}%`;
        this.#writeAddress();
        this.#tell("viewchanged", { zoom: this.zoom, center: this.center });
    }

    /** @param {PointerEvent} event */
    #tap(event) {
        const shape = this.#stage.shapeAt(event);
        if (event.ctrlKey || event.metaKey) this.#followFrom(shape);
        else this.#select(shape && this.#page?.selectionFor(shape, this.#selected));
        const value = this.#stage.points.tap(event);
        if (value) this.#frame.say(value);
        // Opening the panel must not move the page from under a second click.
        const selected = this.#selected;
        if (selected && !this.#frame.isOpen)
            setTimeout(() => (this.#frame.isOpen ||= this.#selected === selected), 300);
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
        this.#decorate();
        this.#writeAddress();
        const data = shape ? shownData(shape).map((datum) => `${datum.label}: ${datum.formatted}`) : [];
        this.#frame.say(shape ? [titleOf(shape), ...data].join(". ") : "Nothing is selected.");
        this.#tell("shapeselectionchanged", { id: this.selection });
    }

    /**
     * @param {Page} page
     * @param {Shape} [shape]
     */
    #visit(page, shape) {
        if (page !== this.#page) {
            this.#select(undefined);
            this.#page = page;
            this.#show();
            this.fit();
            this.#writeAddress();
            this.#frame.say(page.data.name);
            this.#tell("pagechanged", { page: this.page });
        }
        this.#select(shape);
        if (!shape) return;
        this.#frame.isOpen = true;
        if (!this.#stage.camera.isFitted) this.#stage.camera.reveal(shape.bounds);
    }

    /** @param {number} step To the next or the previous match, or else shape. */
    #step(step) {
        const page = this.#page;
        const stops = this.#results
            ? this.#results.flatMap((result) => [...result.found.keys()].map((shape) => ({ page: result.page, shape })))
            : (page?.nodes
                  .filter((shape) => page.isShown(shape) && shape.selection !== "never")
                  .map((shape) => ({ page, shape })) ?? []);
        const at = stops.findIndex(({ shape }) => shape === this.#selected);
        const next = stops.at(at < 0 ? Math.min(step, 0) : (at + step) % stops.length);
        if (next) this.#visit(next.page, next.shape);
    }

    /**
     * @param {number} step
     * @returns {boolean} False unless a chart with points is selected.
     */
    #stepPoint(step) {
        const value = this.#stage.points.step(this.#page?.element(this.selection ?? ""), step);
        if (value) this.#frame.say(value);
        return Boolean(value);
    }

    /** @param {Link} link */
    #addressOf(link) {
        if (link.address) return destination(link, this.#feed?.address ?? location.href, this.hasAttribute("poll"));
        return link.page && this.#findPage(link.page) ? writeAddress(link.page, link.shape ?? null) : undefined;
    }

    /** @param {Shape | undefined} shape Its own first link, or that of the nearest group that has one. */
    #followFrom(shape) {
        const owners = shape && this.#page ? this.#page.lineage(shape).reverse() : [];
        const link = owners.flatMap((owner) => owner.links).find((link) => this.#addressOf(link));
        if (link) this.#follow(link);
    }

    /** @param {Link} link */
    #follow(link) {
        const address = this.#addressOf(link);
        if (!address || !this.#tell("linkfollow", { link, address })) return;
        const page = link.address ? undefined : this.#findPage(link.page ?? 0);
        if (page && this.hasAttribute("address")) history.pushState(null, "", address);
        if (page) this.#visit(page, link.shape ? page.find(link.shape) : undefined);
        else if (this.hasAttribute("address") && !/^(https?|mailto):/i.test(link.address ?? ""))
            location.assign(address);
        else window.open(address, "_blank", "noopener,noreferrer");
    }

    /** @param {number | string} key */
    #findPage(key) {
        return (
            this.#pages.find(({ data }) => String(data.number) === String(key)) ??
            this.#pages.find(({ data }) => data.name === key)
        );
    }

    /** @param {string} id */
    #require(id) {
        const shape = this.#page?.find(String(id));
        if (!shape) throw new RangeError(`There is no shape "${id}" on this page.`);
        return shape;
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
        const at = this.#pages.findIndex((page) => page === this.#page) + step;
        if (this.#page) this.page = this.pages[Math.max(0, Math.min(at, this.#pages.length - 1))].number;
    }

    /** 1 is the page's real size. */
    get zoom() {
        return this.#stage.camera.zoom;
    }

    set zoom(zoom) {
        this.#stage.camera.zoom = zoom;
    }

    /** The point of the page in the middle of the view. */
    get center() {
        return this.#stage.camera.center;
    }

    set center(point) {
        this.#stage.camera.center = point;
    }

    fit() {
        this.#stage.camera.fit(this.#page?.data);
    }

    /** @param {string} id */
    centerOn(id) {
        const [x, y, width, height] = this.#require(id).bounds;
        this.center = { x: x + width / 2, y: y + height / 2 };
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
        return (this.#page?.data.layers ?? []).map(({ name, visible }) => ({
            name,
            visible: this.#layers.get(name) ?? visible,
        }));
    }

    /**
     * Switches the layers of that name on all pages.
     * @param {string} name
     * @param {boolean} isOn
     */
    setLayer(name, isOn) {
        this.#layers.set(name, isOn);
        this.#show();
        if (this.#selected && !this.#page?.isShown(this.#selected)) this.#select(undefined);
    }

    /** @param {string} query */
    #find(query) {
        this.#results = query.trim() ? this.#pages.map((page) => ({ page, found: page.search(query) })) : undefined;
    }

    /** @param {string} query Empty ends the search. */
    search(query) {
        this.#frame.query.value = query;
        this.#find(query);
        this.#select(undefined);
        this.#decorate();
        this.#frame.isOpen ||= Boolean(this.#results);
        const matches = (this.#results ?? []).flatMap(({ page, found }) =>
            [...found.keys()].map(({ id }) => ({ page: page.data.number, id })),
        );
        if (this.#results) this.#frame.say(`${matches.length} found`);
        return matches;
    }

    /**
     * @param {string} id
     * @param {{color?: string, width?: number}} [look]
     */
    highlight(id, { color, width } = {}) {
        const shape = this.#require(id);
        this.#highlights.set(`${this.page}/${shape.id}`, { page: this.page, id: shape.id, color, width });
        this.#decorate();
    }

    /** @param {string} [id] Without it, all of them. */
    removeHighlight(id) {
        if (id === undefined) this.#highlights.clear();
        else this.#highlights.delete(`${this.page}/${this.#require(id).id}`);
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
        const shape = this.#require(id);
        this.removeOverlay(name);
        const holder = this.appendChild(make("div", { slot: "overlays" }, content));
        this.#overlays.set(name, { page: this.page, id: shape.id, holder, x, y });
        this.#decorate();
    }

    /** @param {string} name */
    removeOverlay(name) {
        this.#overlays.get(name)?.holder.remove();
        this.#overlays.delete(name);
    }
}

if (!customElements.get("limn-viewer")) customElements.define("limn-viewer", LimnViewer);
