/** Layers. A shape shows if any of its layers is on, and the same holds for each group round it. */

/** @import { Page } from "./page.js" */

/** @param {Element} element */
function layersOf(element) {
    return element.getAttribute("data-layers")?.split(" ").map(Number) ?? [];
}

/**
 * The layers of the element and of its groups: a list for each that has any.
 * @param {Element | undefined} element
 */
function layerChain(element) {
    const chain = [];
    for (let at = element?.closest("[data-layers]"); at; at = at.parentElement?.closest("[data-layers]"))
        chain.push(layersOf(at));
    return chain;
}

/**
 * @param {number[][]} chain
 * @param {boolean[]} isOn
 */
function showsWith(chain, isOn) {
    return chain.every((places) => places.some((place) => isOn[place]));
}

/** @param {string[]} names */
export function quoteNames(names) {
    const quoted = [...new Set(names)].map((name) => `“${name}”`);
    return new Intl.ListFormat("en").format(quoted);
}

export class Layers {
    /** By name, for all pages. @type {Map<string, boolean>} */
    choices = new Map();

    /** @param {Page} page */
    of(page) {
        return page.data.layers.map(({ name, visible }) => ({ name, visible: this.choices.get(name) ?? visible }));
    }

    /** @param {Page} page */
    #states(page) {
        return this.of(page).map(({ visible }) => visible);
    }

    /**
     * The choices that differ from the drawing on any page.
     * @param {Page[]} pages
     */
    switched(pages) {
        const all = pages.flatMap((page) => page.data.layers);
        const differing = [...this.choices].filter(([name, isOn]) =>
            all.some((layer) => layer.name === name && layer.visible !== isOn),
        );
        return new Map(differing);
    }

    /** @param {Page} page */
    apply(page) {
        const isOn = this.#states(page);
        for (const element of page.picture.querySelectorAll("[data-layers]")) {
            if (showsWith([layersOf(element)], isOn)) element.removeAttribute("display");
            else element.setAttribute("display", "none");
        }
    }

    /**
     * The names of the layers to switch on for the shape to show.
     * @param {Page} page
     * @param {Shape} shape
     */
    hiding(page, shape) {
        const isOn = this.#states(page);
        const blocked = layerChain(page.element(shape.id)).filter((places) => !showsWith([places], isOn));
        return blocked.flatMap(([first]) => page.data.layers[first]?.name ?? []);
    }

    /**
     * For each layer, why switching it alone would change nothing; or an empty text if it would.
     * @param {Page} page
     */
    explain(page) {
        /** @type {Map<string, number[][]>} */
        const chains = new Map();
        for (const element of page.picture.querySelectorAll("[data-layers]")) {
            const chain = layerChain(element);
            chains.set(chain.join(";"), chain);
        }

        const isOn = this.#states(page);
        const namesOf = (/** @type {number[]} */ places) => quoteNames(places.map((at) => page.data.layers[at].name));
        return page.data.layers.map((_, place) => {
            const own = [...chains.values()].filter((chain) => chain.flat().includes(place));
            if (own.length === 0) return "Nothing on this page is on it.";

            const toggled = [...isOn];
            toggled[place] = !isOn[place];
            if (own.some((chain) => showsWith(chain, toggled) !== showsWith(chain, isOn))) return "";

            const lists = own.flat();
            const sharing = lists.filter((places) => places.includes(place)).flat();
            const keeping = sharing.filter((other) => other !== place && isOn[other]);
            if (keeping.length > 0) return `Changes nothing alone: its shapes are also on ${namesOf(keeping)}.`;

            const blocking = lists.filter((places) => !places.includes(place) && !showsWith([places], isOn));
            return `Changes nothing alone: its shapes are in a group on ${namesOf(blocking.flat())}.`;
        });
    }
}
