/** Building elements. A drawing's strings only ever become text nodes. */

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/** Outlines on a grid of 24. */
const ICONS = {
    minus: "M5 12h14",
    plus: "M5 12h14M12 5v14",
    fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
    save: "M12 4v11M7 10l5 5 5-5M5 20h14",
    panel: "M3 5h18v14H3zM14 5v14",
    close: "M6 6l12 12M18 6L6 18",
    comment: "M4 5h16v11h-9l-4 4v-4H4z",
    home: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
};

/** @param {keyof typeof ICONS} icon */
export function iconPicture(icon) {
    const picture = document.createElementNS(SVG_NAMESPACE, "svg");
    picture.setAttribute("viewBox", "0 0 24 24");
    picture.setAttribute("aria-hidden", "true");
    picture.appendChild(document.createElementNS(SVG_NAMESPACE, "path")).setAttribute("d", ICONS[icon]);
    return picture;
}

/**
 * @param {keyof typeof ICONS} icon
 * @param {string} label
 * @param {() => void} onclick
 */
export function iconButton(icon, label, onclick) {
    return make("button", { className: `icon ${icon}`, title: label, ariaLabel: label, onclick }, iconPicture(icon));
}

/** @param {Element} holder */
function controlsIn(holder) {
    return /** @type {HTMLElement[]} */ ([...holder.querySelectorAll("button, a, input")]);
}

/**
 * Replaces a list of controls, and leaves the keyboard at the same place in it.
 * @param {HTMLElement} holder
 * @param {Node[]} content
 * @param {HTMLElement} fallback Gets the keyboard if that place is gone.
 */
export function refill(holder, content, fallback) {
    const focused = /** @type {HTMLElement | null} */ (holder.querySelector(":focus"));
    const at = focused ? controlsIn(holder).indexOf(focused) : -1;
    holder.replaceChildren(...content);
    if (at >= 0) (controlsIn(holder)[at] ?? fallback).focus({ preventScroll: true });
}

/**
 * Makes rules that hold for the whole document, as fonts and the paper's size have to.
 * @param {CSSStyleSheet} sheet
 * @param {boolean} isWanted
 */
export function shareSheet(sheet, isWanted) {
    const others = document.adoptedStyleSheets.filter((other) => other !== sheet);
    document.adoptedStyleSheets = isWanted ? [...others, sheet] : others;
}
