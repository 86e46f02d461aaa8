/** What a host's script puts on the drawing: highlights and overlays. They keep to a page's number and a shape's id. */
import { make } from "./dom.js";

/** @import { Page } from "./page.js" */
/** @import { Mark, Stage } from "./stage.js" */

/** @typedef {{page: number, id: string}} Anchor */

/**
 * @param {Anchor} anchor
 * @param {Page} page
 */
function anchoredShape(anchor, page) {
    if (anchor.page !== page.data.number) return undefined;
    return page.shapes.get(anchor.id);
}

export class Annotations {
    /** @type {Map<string, Anchor & {color?: string, width?: number}>} */
    #highlights = new Map();
    /** @type {Map<string, Anchor & {holder: HTMLElement, x: number, y: number}>} */
    #overlays = new Map();

    /**
     * @param {Anchor} anchor
     * @param {{color?: string, width?: number}} look
     */
    highlight(anchor, look) {
        this.#highlights.set(`${anchor.page}/${anchor.id}`, { ...anchor, ...look });
    }

    /** @param {Anchor} [anchor] Without it, all of them. */
    removeHighlight(anchor) {
        if (anchor) this.#highlights.delete(`${anchor.page}/${anchor.id}`);
        else this.#highlights.clear();
    }

    /**
     * @param {string} name
     * @param {Anchor & {x: number, y: number}} anchor
     * @param {Node | string} content
     * @returns {HTMLElement} For the host to hold, where the page's own styles reach it.
     */
    addOverlay(name, anchor, content) {
        this.removeOverlay(name);
        const holder = make("div", { slot: "overlays" }, content);
        holder.toggleAttribute("data-text", !(content instanceof Node));
        this.#overlays.set(name, { ...anchor, holder });
        return holder;
    }

    /** @param {string} name */
    removeOverlay(name) {
        this.#overlays.get(name)?.holder.remove();
        this.#overlays.delete(name);
    }

    clear() {
        this.removeHighlight();
        for (const name of [...this.#overlays.keys()]) this.removeOverlay(name);
    }

    /**
     * @param {Page} page
     * @returns {Mark[]}
     */
    marksOn(page) {
        return [...this.#highlights.values()].flatMap((highlight) => {
            const shape = anchoredShape(highlight, page);
            return shape ? [{ shape, kind: "highlight", color: highlight.color, width: highlight.width }] : [];
        });
    }

    /**
     * @param {Stage} stage
     * @param {Page} page
     */
    pinOverlays(stage, page) {
        for (const overlay of this.#overlays.values())
            stage.pin(overlay.holder, anchoredShape(overlay, page), overlay.x, overlay.y);
    }
}
