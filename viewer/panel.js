/** The panel, which lies over one side of the stage and shows one of several sheets. */
import { iconButton, make, refill } from "./dom.js";

/**
 * @typedef {object} Sheet
 * @property {string} name
 * @property {string} label On its button.
 * @property {string} subject What it is about now. A new subject starts at the top.
 * @property {() => Node[]} describe
 */

export class Panel {
    #choices = make("div", { className: "choices" });
    #content = make("div", { className: "details" });
    element = make("aside", { ariaLabel: "Details", hidden: true });
    /** @type {Sheet[]} */
    #sheets = [];
    /** The names that were chosen, the latest first. The first that exists is shown. */
    #wishes = ["page"];
    /** How far each list was scrolled, for the way back to it. @type {Map<string, number>} */
    #scrolls = new Map();
    #shownSubject = "";
    #stage;

    /**
     * @param {HTMLElement} stage
     * @param {() => void} onClose
     */
    constructor(stage, onClose) {
        this.#stage = stage;
        const close = iconButton("close", "Close the details", onClose);
        this.element.append(make("div", { className: "head" }, this.#choices, close), this.#content);
    }

    get isOpen() {
        return !this.element.hidden;
    }

    set isOpen(isOpen) {
        if (isOpen === this.isOpen) return;
        if (!isOpen && this.element.matches(":focus-within")) this.#stage.focus();
        this.element.hidden = !isOpen;
        this.#scrolls.clear();
        this.#shownSubject = "";
        this.#draw();
    }

    /**
     * Whether it lies over that place of the window when it is open.
     * @param {MouseEvent} event
     */
    wouldCover({ clientX, clientY }) {
        const wasHidden = this.element.hidden;
        this.element.hidden = false;
        const { left, top, width } = this.element.getBoundingClientRect();
        this.element.hidden = wasHidden;
        return width > 0 && clientX >= left && clientY >= top;
    }

    /** @param {string} name Of the sheet to show from the next update on, for as long as there is one. */
    wish(name) {
        this.#wishes = [name, ...this.#wishes.filter((other) => other !== name)];
    }

    /** @param {Sheet[]} sheets */
    update(sheets) {
        this.#sheets = sheets;
        this.#draw();
    }

    /**
     * @param {Sheet} sheet
     * @param {boolean} isShown
     */
    #choiceFor(sheet, isShown) {
        const onclick = () => {
            this.wish(sheet.name);
            this.#draw();
        };
        return make("button", { ariaPressed: String(isShown), onclick }, sheet.label);
    }

    #draw() {
        const wished = this.#wishes.flatMap((name) => this.#sheets.filter((sheet) => sheet.name === name));
        const shown = wished.at(0);
        if (!this.isOpen || !shown) return;

        const choices = this.#sheets.map((sheet) => this.#choiceFor(sheet, sheet === shown));
        refill(this.#choices, choices, this.#stage);

        const subject = `${shown.name} ${shown.subject}`;
        const isNew = subject !== this.#shownSubject;
        this.#scrolls.set(this.#shownSubject, this.element.scrollTop);
        this.#shownSubject = subject;
        if (isNew && this.#content.matches(":focus-within")) this.#stage.focus({ preventScroll: true });
        refill(this.#content, shown.describe(), this.#stage);
        if (isNew && shown.name === "shape") this.#scrolls.delete(subject);
        this.element.scrollTop = this.#scrolls.get(subject) ?? 0;
    }
}
