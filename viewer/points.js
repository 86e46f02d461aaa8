/** The points of charts, each of which shows its value when it is pointed at, tapped or stepped to. */
import { make, SVG_NAMESPACE } from "./dom.js";

/** @import { Page } from "./page.js" */

/** How far from a small point the pointer may be, in pixels. */
const REACH = 20;

/** @param {DOMRect} box */
const middleOf = (box) => new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);

export class Points {
    #tip = make("div", { className: "tip", role: "tooltip", hidden: true });
    /** What each point says, by chart. @type {WeakMap<Element, Map<Element, string>>} */
    #charts = new WeakMap();
    /** @type {Element | undefined} */
    #shown;
    /** A point that was tapped or stepped to stays until another is. @type {Element | undefined} */
    #held;
    /** @type {Element | undefined} */
    #picture;
    #stage;

    /** @param {HTMLElement} stage */
    constructor(stage) {
        this.#stage = stage;
        stage.append(this.#tip);
        stage.addEventListener("pointermove", (event) => {
            if (event.buttons === 0) this.#show(this.#at(event) ?? this.#held);
        });
        stage.addEventListener("pointerleave", () => this.#show(this.#held));
    }

    /**
     * Takes over the tooltips of the page's charts, and lets their unpainted areas be hit.
     * @param {Page} page
     */
    prepare(page) {
        this.#picture = page.picture;
        this.hold(undefined);
        for (const shape of page.shapes.values()) {
            const chart = shape.kind === "chart" ? page.element(shape.id) : undefined;
            if (!chart || this.#charts.has(chart)) continue;
            const points = new Map();
            for (const title of chart.querySelectorAll("title")) {
                if (!title.parentElement?.hasAttribute("data-shape")) points.set(title.parentNode, title.textContent);
                title.remove();
            }
            this.#charts.set(chart, points);
            const [x, y, width, height] = shape.bounds;
            const area = document.createElementNS(SVG_NAMESPACE, "path");
            area.setAttribute("d", `M${x} ${y}h${width}v${height}H${x}z`);
            area.setAttribute("fill", "transparent");
            area.setAttribute("data-hit-area", "");
            chart.prepend(area);
        }
    }

    /** @param {Element | null | undefined} element A chart, or a part of one. */
    #pointsOf(element) {
        return this.#charts.get(element?.closest("[data-shape]") ?? this.#stage) ?? new Map();
    }

    /**
     * The point under the pointer, even through a label; or else the nearest.
     * @param {MouseEvent} event
     * @returns {Element | undefined}
     */
    #at({ clientX, clientY }) {
        if (!this.#picture?.isConnected) return undefined;
        const under = /** @type {Document} */ (this.#picture.getRootNode()).elementsFromPoint(clientX, clientY);
        const points = this.#pointsOf(under[0]);
        for (const element of under)
            for (let part = /** @type {Element | null} */ (element); part; part = part.parentElement)
                if (points.has(part)) return part;

        let nearest;
        let least = REACH;
        for (const point of points.keys()) {
            const { x, y } = middleOf(point.getBoundingClientRect());
            const distance = Math.hypot(x - clientX, y - clientY);
            if (distance < least) {
                nearest = point;
                least = distance;
            }
        }
        return nearest;
    }

    /** @param {Element | undefined} point */
    #show(point) {
        this.#shown = point;
        this.#tip.hidden = !point;
        this.#tip.textContent = this.#pointsOf(point).get(point) ?? "";
        this.follow();
    }

    /** Keeps the tip over its point, and on the stage. */
    follow() {
        if (!this.#shown) return;
        const box = this.#shown.getBoundingClientRect();
        const stage = this.#stage.getBoundingClientRect();
        const { offsetWidth, offsetHeight } = this.#tip;
        const { x, y } = middleOf(box);
        const left = Math.min(x - stage.x - offsetWidth / 2, stage.width - offsetWidth);
        const top = Math.min(y - stage.y - offsetHeight - 10, stage.height - offsetHeight);
        this.#tip.style.translate = `${Math.max(left, 0)}px ${Math.max(top, 0)}px`;
    }

    /**
     * @param {Element | undefined} point
     * @returns {string} What it says.
     */
    hold(point) {
        this.#held = point;
        this.#show(point);
        return this.#tip.textContent ?? "";
    }

    /** @param {MouseEvent} event */
    tap(event) {
        return this.hold(this.#at(event));
    }

    /**
     * Goes on to another of the chart's points. The faces of one solid count once.
     * @param {Element | undefined} chart
     * @param {number} step
     */
    step(chart, step) {
        const points = this.#pointsOf(chart);
        const stops = [...new Map([...points].map(([point, words]) => [words, point]))];
        const at = stops.findIndex(([words]) => words === points.get(this.#held));
        return this.hold(stops.at(at < 0 ? Math.min(step, 0) : (at + step) % stops.length)?.[1]);
    }
}
