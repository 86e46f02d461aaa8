/** Printing the page, or a part of it, on paper that is turned to suit. */
import { shareSheet } from "./dom.js";

/** @import { Page } from "./page.js" */

export class Printer {
    #paper = new CSSStyleSheet();
    /** @type {Page | undefined} */
    #page;
    /** Of the printing that is under way, unless that is of the whole page. @type {Bounds | undefined} */
    #part;
    /** @type {string | null} */
    #wholeBox = null;

    /** @param {boolean} isOn Only a viewer that fills its window has a say in how that is printed. */
    listen(isOn) {
        shareSheet(this.#paper, isOn);
        window.removeEventListener("beforeprint", this.#begin);
        window.removeEventListener("afterprint", this.#end);
        if (!isOn) return;
        window.addEventListener("beforeprint", this.#begin);
        window.addEventListener("afterprint", this.#end);
    }

    /** @param {Page} page The browser's own command prints it too. */
    prepare(page) {
        this.#page = page;
        this.#turnPaper();
    }

    #turnPaper() {
        const [, , width, height] = this.#part ?? [0, 0, this.#page?.data.width ?? 0, this.#page?.data.height ?? 0];
        this.#paper.replaceSync(`@page { size: ${width > height ? "landscape" : "portrait"}; margin: 10mm }`);
    }

    /** @param {Bounds} [view] Only what it shows of the page is printed. */
    print(view) {
        this.#part = undefined;
        if (view && this.#page) {
            const left = Math.max(view[0], 0);
            const top = Math.max(view[1], 0);
            const width = Math.min(view[0] + view[2], this.#page.data.width) - left;
            const height = Math.min(view[1] + view[3], this.#page.data.height) - top;
            if (width > 0 && height > 0) this.#part = [left, top, width, height];
        }
        this.#turnPaper();
        window.print();
    }

    #begin = () => {
        const picture = this.#page?.picture;
        if (!picture || !this.#part || this.#wholeBox) return;
        const [left, top, width, height] = this.#part;
        const { x, y } = picture.viewBox.baseVal;
        this.#wholeBox = picture.getAttribute("viewBox");
        picture.setAttribute("viewBox", `${x + left} ${y + top} ${width} ${height}`);
    };

    #end = () => {
        if (this.#wholeBox) this.#page?.picture.setAttribute("viewBox", this.#wholeBox);
        this.#wholeBox = null;
        this.#part = undefined;
        this.#turnPaper();
    };
}
