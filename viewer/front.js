/** The server's front page: filtering by name, and dropping files. The page works without this. */
import { make } from "./dom.js";
import { fold, wordsOf } from "./fold.js";

/** @param {string} selector */
function allOf(selector) {
    return /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
}

function followFilter() {
    const box = /** @type {HTMLInputElement} */ (document.querySelector("[name=q]"));
    const [count] = allOf(".count");
    const cards = allOf("li").map((card) => ({ card, path: fold(card.dataset.path ?? "") }));
    const unfiltered = [...count.childNodes];

    const filter = () => {
        // The server has chosen the cards for the words that the page came with.
        const words = box.value === box.defaultValue ? [] : wordsOf(box.value);
        for (const { card, path } of cards) card.hidden = !words.every((word) => path.includes(word));
        for (const section of allOf("section")) section.hidden = !section.querySelector("li:not([hidden])");

        const shown = cards.filter(({ card }) => !card.hidden).length;
        if (words.length === 0) count.replaceChildren(...unfiltered);
        else count.textContent = `${shown} of ${cards.length} by name. Press Enter to search their text and data.`;
    };
    box.addEventListener("input", () => {
        if (box.value === "" && box.defaultValue !== "") box.form?.submit();
        else filter();
    });
    window.addEventListener("pageshow", filter);
}

class UploadForm {
    #form;
    #input;
    #note = make("p", { role: "status" });

    /** @param {HTMLFormElement} form */
    constructor(form) {
        this.#form = form;
        this.#input = /** @type {HTMLInputElement} */ (form.querySelector("[type=file]"));
        form.querySelector("label")?.after(this.#note);
        this.#input.addEventListener("change", () => this.#take([...(this.#input.files ?? [])]));
        window.addEventListener("pageshow", () => this.#describe());
        this.#describe();

        document.addEventListener("dragover", (event) => {
            event.preventDefault();
            form.classList.add("awaits");
        });
        document.addEventListener("dragleave", () => form.classList.remove("awaits"));
        document.addEventListener("drop", (event) => {
            event.preventDefault();
            form.classList.remove("awaits");
            if (!event.dataTransfer?.files.length) return;
            this.#take([...event.dataTransfer.files]);
            form.scrollIntoView({ block: "nearest" });
        });
    }

    /** @param {File[]} files Of two, the one that was saved first counts as the old one. */
    #take(files) {
        this.#put(files.sort((a, b) => a.lastModified - b.lastModified));
    }

    /** @param {File[]} files */
    #put(files) {
        const transfer = new DataTransfer();
        for (const file of files) transfer.items.add(file);
        this.#input.files = transfer.files;
        this.#describe();
    }

    #describe() {
        const files = [...(this.#input.files ?? [])];
        const largest = Number(this.#form.dataset.largest);
        const isTooLarge = files.reduce((sum, file) => sum + file.size, 0) > largest;
        for (const part of allOf(".for-one")) part.hidden = isTooLarge || files.length !== 1;
        for (const part of allOf(".for-two")) part.hidden = isTooLarge || files.length !== 2;

        this.#note.replaceChildren();
        if (isTooLarge) {
            this.#note.append(`This server takes up to ${Number((largest / 2 ** 20).toPrecision(3))} MB at once.`);
        } else if (files.length > 2) {
            this.#note.append("Choose one file, or two to compare.");
        } else if (files.length === 2) {
            const swap = make("button", { type: "button", onclick: () => this.#put(files.reverse()) }, "Swap");
            this.#note.append(`Old: ${files[0].name}. New: ${files[1].name}. `, swap);
        }
    }
}

followFilter();
const uploadForm = document.querySelector("form.upload");
if (uploadForm instanceof HTMLFormElement) new UploadForm(uploadForm);
