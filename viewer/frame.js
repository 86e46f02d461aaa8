/** The controls round the stage: the bar, the banner, the panel and the page tabs. */
import { Banner } from "./banner.js";
import { ZOOM_STEP } from "./camera.js";
import { iconButton, iconPicture, make, refill } from "./dom.js";
import { Menu } from "./menu.js";
import { Panel } from "./panel.js";

/** @import { Command } from "./menu.js" */
/** @import { LimnViewer } from "./viewer.js" */

/**
 * @typedef {object} FrameHandlers
 * @property {(factor: number) => void} zoomBy
 * @property {(isOpen: boolean) => void} setPanel
 * @property {() => void} showComments
 * @property {() => Command[]} listCommands
 */

/** @type {Record<string, number>} */
const TAB_STEPS = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

export class Frame {
    title = make("h1");
    query = make("input", {
        type: "search",
        placeholder: "Search",
        ariaLabel: "Search the text, data and comments of all pages",
    });
    zoom = make("span", { className: "zoom" });
    banner = new Banner();
    panel;
    #home = make("span", { className: "home-holder" });
    #comments;
    #toggle;
    #voice = make("div", { className: "voice", role: "status" });
    #tabs = make("nav", { role: "tablist", ariaLabel: "Pages", hidden: true });
    #viewer;
    #stage;

    /**
     * @param {LimnViewer} viewer
     * @param {ShadowRoot} root
     * @param {HTMLElement} stage
     * @param {FrameHandlers} handlers
     */
    constructor(viewer, root, stage, handlers) {
        this.#viewer = viewer;
        this.#stage = stage;
        this.panel = new Panel(stage, () => handlers.setPanel(false));
        this.#comments = iconButton("comment", "Comments", handlers.showComments);
        this.#comments.hidden = true;
        this.#toggle = iconButton("panel", "Details, layers and shapes", () => handlers.setPanel(!this.panel.isOpen));
        this.#toggle.ariaExpanded = "false";

        const tools = [
            iconButton("minus", "Zoom out", () => handlers.zoomBy(1 / ZOOM_STEP)),
            this.zoom,
            iconButton("plus", "Zoom in", () => handlers.zoomBy(ZOOM_STEP)),
            iconButton("fit", "Fit the page", () => viewer.fit()),
            this.#comments,
            new Menu(handlers.listCommands).element,
            this.#toggle,
        ];
        const bar = make("header", {}, this.#home, this.title, this.query, ...tools);
        const middle = make("main", {}, stage, this.panel.element);
        root.append(bar, this.banner.element, middle, this.#tabs, this.#voice);
        this.#tabs.addEventListener("keydown", (event) => this.#moveAmongTabs(event));
    }

    /** @param {boolean} isOpen */
    setPanel(isOpen) {
        this.panel.isOpen = isOpen;
        this.#toggle.ariaExpanded = String(isOpen);
    }

    /** @returns {Size} Of the stage's part that the panel leaves free. */
    measureView() {
        const { clientWidth: width, clientHeight: height } = this.#stage;
        const { offsetLeft, offsetTop, offsetWidth } = this.panel.element;
        if (offsetWidth === 0) return { width, height };
        if (offsetLeft > 0) return { width: offsetLeft, height };
        return { width, height: offsetTop };
    }

    /** @param {string | undefined} href Of the server's front page. */
    linkHome(href) {
        this.#home.replaceChildren();
        if (!href) return;
        const label = "All drawings";
        this.#home.append(make("a", { className: "icon", href, title: label, ariaLabel: label }, iconPicture("home")));
    }

    /** @param {number} count */
    countComments(count) {
        this.#comments.hidden = count === 0;
        this.#comments.dataset.count = String(count);
    }

    listPages() {
        const viewer = this.#viewer;
        const tabs = viewer.pages.map(({ number, name }) => {
            const isCurrent = number === viewer.page;
            const tab = make("button", { role: "tab", ariaSelected: String(isCurrent) }, name);
            tab.tabIndex = isCurrent ? 0 : -1;
            tab.addEventListener("click", () => {
                viewer.page = number;
            });
            return tab;
        });
        refill(this.#tabs, tabs, this.#stage);
        this.#tabs.hidden = tabs.length < 2;

        const current = tabs.find((tab) => tab.tabIndex === 0);
        if (current) this.#tabs.scrollLeft = current.offsetLeft - (this.#tabs.clientWidth - current.offsetWidth) / 2;
    }

    /** @param {KeyboardEvent} event */
    #moveAmongTabs(event) {
        const step = TAB_STEPS[event.key];
        if (!step || event.altKey) return;
        event.preventDefault();
        this.#viewer.turnPage(step);
        /** @type {HTMLElement | null} */ (this.#tabs.querySelector('[aria-selected="true"]'))?.focus();
    }

    /** @param {string} words For a screen reader. */
    say(words) {
        this.#voice.textContent = words;
    }

    /** @param {import("./feed.js").News} news */
    report(news) {
        const hasChanged = news.cause !== this.banner.cause;
        this.banner.show(news);
        if (hasChanged) this.say(news.cause || "The drawing is up to date again.");
    }
}
