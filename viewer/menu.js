/** A button that opens a short list of commands. */
import { iconButton, make } from "./dom.js";

/** @typedef {{label: string, run: () => void}} Command */

export class Menu {
    #list = make("div", { className: "menu", hidden: true });
    #button = iconButton("save", "Print or download", () => this.#toggle(this.#list.hidden));
    element = make("div", { className: "menu-holder" }, this.#button, this.#list);
    #listCommands;

    /** @param {() => Command[]} listCommands */
    constructor(listCommands) {
        this.#listCommands = listCommands;
        this.#button.ariaExpanded = "false";
        this.element.addEventListener("keydown", (event) => this.#pressKey(event));
    }

    #closeFromOutside = (/** @type {Event} */ event) => {
        if (!event.composedPath().includes(this.element)) this.#toggle(false);
    };

    /** @param {boolean} isOpen */
    #toggle(isOpen) {
        this.#list.hidden = !isOpen;
        this.#button.ariaExpanded = String(isOpen);
        for (const name of ["pointerdown", "focusin"]) {
            if (isOpen) document.addEventListener(name, this.#closeFromOutside, true);
            else document.removeEventListener(name, this.#closeFromOutside, true);
        }
        if (!isOpen) return;

        const buttons = this.#listCommands().map(({ label, run }) => {
            const onclick = () => {
                this.#close();
                run();
            };
            return make("button", { onclick }, label);
        });
        this.#list.replaceChildren(...buttons);
        buttons[0]?.focus();
    }

    #close() {
        this.#toggle(false);
        this.#button.focus();
    }

    /** @param {KeyboardEvent} event */
    #pressKey(event) {
        if (this.#list.hidden) return;
        const target = /** @type {HTMLElement} */ (event.target);
        if (event.key === "Escape") this.#close();
        else if (event.key === "ArrowDown") /** @type {HTMLElement | null} */ (target.nextElementSibling)?.focus();
        else if (event.key === "ArrowUp") /** @type {HTMLElement | null} */ (target.previousElementSibling)?.focus();
        else return;
        event.preventDefault();
    }
}
