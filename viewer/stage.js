/** The area that shows the page, with the marks and overlays on top of it. */
import { Camera } from "./camera.js";
import { make, shareSheet } from "./dom.js";
import { Gestures } from "./gestures.js";
import { Points } from "./points.js";

/** @import { Page } from "./page.js" */

/** @typedef {{shape: Shape, kind: string, color?: string, width?: number}} Mark */

/**
 * @typedef {object} StageHandlers
 * @property {() => Size} measureView
 * @property {() => boolean} fillsWindow Otherwise the viewer is a guest in somebody's page.
 * @property {(event: PointerEvent) => void} onTap
 * @property {() => void} onRest
 */

/** How far from the pointer a thin line is still hit, in pixels. */
const NEAR = [
    [0, 0],
    [3, 0],
    [-3, 0],
    [0, 3],
    [0, -3],
    [5, 5],
    [-5, -5],
    [5, -5],
    [-5, 5],
];
const REST_MILLISECONDS = 150;

/**
 * Marks keep to the page through the --scale of their holder, and keep their own size.
 * @param {HTMLElement} element
 * @param {Record<string, number>} lengths In points, by their CSS properties.
 */
function place(element, lengths) {
    for (const [side, length] of Object.entries(lengths))
        element.style.setProperty(side, `calc(${length}px * var(--scale))`);
}

export class Stage {
    #paper = make("div", { className: "paper" }, make("slot"));
    #boxes = make("div");
    #bubbles = make("div");
    #marks = make("div", { className: "marks" }, this.#boxes, this.#bubbles, make("slot", { name: "overlays" }));
    #hint = make("div", { className: "hint", ariaHidden: "true" });
    element = make("div", { className: "stage", tabIndex: 0, role: "application" }, this.#paper, this.#marks);
    points = new Points(this.element);
    camera;
    /** @type {Page | undefined} */
    #page;
    /** @type {SVGElement[]} */
    #glowing = [];
    #fonts = new CSSStyleSheet();
    #frame = 0;
    #resting = 0;
    #host;
    #handlers;
    #gestures;

    /**
     * @param {HTMLElement} host
     * @param {StageHandlers} handlers
     */
    constructor(host, handlers) {
        this.#host = host;
        this.#handlers = handlers;
        this.element.ariaRoleDescription = "drawing";
        this.element.append(this.#hint);
        this.camera = new Camera(handlers.measureView, () => this.#schedule());
        this.#gestures = new Gestures(this.element, this.camera, {
            onTap: handlers.onTap,
            ownsWheel: handlers.fillsWindow,
            onWheelPassed: () => this.#showHint(),
        });
        new ResizeObserver(() => this.camera.resize()).observe(this.element);
    }

    get isHeld() {
        return this.#gestures.isHeld;
    }

    #showHint() {
        this.#hint.textContent = "Hold Ctrl to zoom with the wheel";
        this.#hint.animate({ opacity: [1, 1, 0] }, 1500);
    }

    /** While it moves, the page is a texture; it is drawn sharp again when it rests. */
    #schedule() {
        if (this.#frame) return;
        this.#frame = requestAnimationFrame(() => {
            const { x, y, scale, isFitted } = this.camera;
            this.#frame = 0;
            if (this.#resting) this.#paper.style.willChange = "transform";
            this.#paper.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
            this.#marks.style.transform = `translate(${x}px, ${y}px)`;
            this.#marks.style.setProperty("--scale", String(scale));
            this.element.classList.toggle("scrolls-host", isFitted && !this.#handlers.fillsWindow());
            this.points.follow();
            this.#awaitRest();
        });
    }

    #awaitRest() {
        clearTimeout(this.#resting);
        this.#resting = window.setTimeout(() => this.#rest(), REST_MILLISECONDS);
    }

    /** Not in the middle of a drag, where one slow frame would pass for a rest and cause the next. */
    #rest() {
        if (this.isHeld) {
            this.#awaitRest();
            return;
        }
        this.#resting = 0;
        this.#paper.style.willChange = "";
        this.#handlers.onRest();
    }

    /** @param {boolean} isWanted Browsers take no fonts from a shadow tree, so the document gets them. */
    shareFonts(isWanted) {
        shareSheet(this.#fonts, isWanted);
    }

    /**
     * In the shadow tree, the picture is out of reach of a host page's styles. limn's own page has none.
     * @param {SVGSVGElement} picture
     */
    #mount(picture) {
        if (this.#host.hasAttribute("address") && !this.#host.hasAttribute("src")) {
            this.#host.prepend(picture);
            return;
        }
        const rules = [...picture.querySelectorAll("style")].map((style) => style.textContent ?? "");
        this.#fonts.replaceSync(rules.filter((rule) => rule.startsWith("@font-face")).join("\n"));
        this.#paper.append(picture);
    }

    /** @param {Page | undefined} page */
    show(page) {
        if (page === this.#page) return;
        this.#page?.picture.remove();
        this.#page = page;
        this.mark([]);
        this.#bubbles.replaceChildren();
        if (!page) return;

        this.#mount(page.picture);
        page.picture.setCurrentTime(0); // Ink replays.
        this.points.prepare(page);
        this.element.ariaLabel = `${page.data.name}. Arrows pan, plus and minus zoom, N and P select shapes.`;
    }

    /**
     * The innermost shape at a place in the window, or near it.
     * @param {MouseEvent} event
     */
    shapeAt({ clientX, clientY }) {
        const root = /** @type {Document | ShadowRoot | undefined} */ (this.#page?.picture.getRootNode());
        for (const [dx, dy] of NEAR) {
            const shape = this.shapeOf(root?.elementFromPoint(clientX + dx, clientY + dy));
            if (shape) return shape;
        }
        return undefined;
    }

    /** @param {EventTarget | null | undefined} target */
    shapeOf(target) {
        if (!(target instanceof Element) || !this.#page?.picture.contains(target)) return undefined;
        return this.#page.shapes.get(target.closest("[data-shape]")?.getAttribute("data-shape") ?? "");
    }

    /**
     * @param {SVGElement} element
     * @param {Mark} mark
     */
    #makeGlow(element, { kind, color }) {
        const usual = kind === "found" ? "#e08600" : "#1a6cf0";
        const glow = `drop-shadow(0 0 1.5px ${color ?? usual})`;
        for (const line of /** @type {NodeListOf<SVGElement>} */ (element.querySelectorAll("[stroke]"))) {
            line.style.filter = `${glow} ${glow}`;
            this.#glowing.push(line);
        }
    }

    /** @param {Mark} mark */
    #makeBox({ shape, kind, color, width: lineWidth }) {
        const [left, top, width, height] = shape.bounds;
        const box = make("div", { className: `mark ${kind}` });
        place(box, { left, top, width, height });
        if (color) box.style.outlineColor = color;
        if (lineWidth) box.style.outlineWidth = `${lineWidth}px`;
        this.#boxes.append(box);
    }

    /**
     * A line glows along its length, and other shapes get a frame. So does the place of a hidden one that is selected.
     * @param {Mark[]} marks
     */
    mark(marks) {
        for (const element of this.#glowing) element.style.filter = "";
        this.#glowing = [];
        this.#boxes.replaceChildren();

        for (const mark of marks) {
            const element = this.#page?.element(mark.shape.id);
            if (!element || !this.#page?.isShown(mark.shape)) {
                if (mark.kind === "selected") this.#makeBox({ ...mark, kind: "selected unseen" });
            } else if (mark.shape.kind === "connector") {
                this.#makeGlow(element, mark);
            } else {
                this.#makeBox(mark);
            }
        }
    }

    /**
     * Puts a bubble at the top right corner of each shape that has comments, and of the page if that has.
     * @param {(shape: Shape | undefined) => void} onChoose
     */
    markComments(onChoose) {
        const page = this.#page;
        this.#bubbles.replaceChildren();
        if (!page) return;

        for (const { shape, comments } of page.threads) {
            if (shape && !page.isShown(shape)) continue;
            const [x, top, width] = shape?.bounds ?? [0, 0, page.data.width];
            const title = comments.map(({ text }) => text).join("\n");
            const bubble = make("button", { className: "bubble", tabIndex: -1, title }, String(comments.length));
            bubble.ariaLabel = `Comment: ${title}`;
            bubble.classList.toggle("of-page", !shape);
            bubble.addEventListener("click", () => onChoose(shape));
            place(bubble, { left: x + width, top });
            this.#bubbles.append(bubble);
        }
    }

    /**
     * @param {HTMLElement} holder
     * @param {Shape | undefined} shape Without one the overlay is put away.
     * @param {number} across From 0, the shape's left edge, to 1, its right.
     * @param {number} down
     */
    pin(holder, shape, across, down) {
        holder.hidden = !shape || !this.#page?.isShown(shape);
        const [x, y, width, height] = shape?.bounds ?? [0, 0, 0, 0];
        place(holder, { left: x + width * across, top: y + height * down });
    }
}
