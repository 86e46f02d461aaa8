/** The view, as the window's address holds it. */

/**
 * @typedef {object} View
 * @property {number} page
 * @property {string | null} shape
 * @property {{zoom: number, center: {x: number, y: number}}} [camera] Left out for a fitted page.
 * @property {boolean} [isOffscreen] The shape is selected, and was moved out of sight.
 * @property {Map<string, boolean>} [layers] Those that were switched.
 */

const FIELD_START = /(^|&)(page|shape|zoom|x|y|on|off|search|kiosk)=|^kiosk$/;

/** @param {string} text A percent sign that starts no escape stays as it is. */
function decodeOrKeep(text) {
    return new URLSearchParams(`text=${text.replace(/[&+]/g, encodeURIComponent)}`).get("text") ?? text;
}

/**
 * The ways to read Visio's own "Page" and "Page/Shape". A name may hold a slash, or what looks like an escape.
 * @param {string} place
 */
function readPlaces(place) {
    const spellings = [decodeOrKeep(place), place, decodeOrKeep(place.replaceAll("+", " "))];
    /** @type {{page: string | null, shape: string | null}[]} */
    const places = [];
    for (const spelling of spellings) {
        places.push({ page: spelling, shape: null });
        const slash = spelling.lastIndexOf("/");
        if (slash >= 0) places.push({ page: spelling.slice(0, slash), shape: spelling.slice(slash + 1) });
    }
    return places;
}

/**
 * Reads `#page=2&shape=7&zoom=1.5&x=10&y=20`, or `#Page/Shape`. The first of the places that exists is meant.
 * @param {Location} location
 */
function readAddress({ hash, search }) {
    const text = hash.slice(1);
    const hasFields = FIELD_START.test(text);
    const fields = new URLSearchParams(hasFields ? text : "");
    const places = hasFields ? [{ page: fields.get("page"), shape: fields.get("shape") }] : readPlaces(text);

    /** @type {Map<string, boolean>} */
    const layers = new Map();
    for (const name of fields.getAll("on")) layers.set(name, true);
    for (const name of fields.getAll("off")) layers.set(name, false);

    return {
        places,
        layers,
        zoom: parseFloat(fields.get("zoom") ?? ""),
        x: parseFloat(fields.get("x") ?? ""),
        y: parseFloat(fields.get("y") ?? ""),
        isOffscreen: fields.has("offscreen"),
        query: fields.get("search"),
        kiosk: fields.get("kiosk") ?? new URLSearchParams(search).get("kiosk"),
    };
}

/** @param {View} view */
export function writeAddress({ page, shape, camera, isOffscreen, layers }) {
    const fields = new URLSearchParams({ page: String(page) });
    if (shape !== null) fields.set("shape", shape);
    if (camera) {
        fields.set("zoom", String(Number(camera.zoom.toPrecision(4))));
        fields.set("x", camera.center.x.toFixed(1));
        fields.set("y", camera.center.y.toFixed(1));
        if (isOffscreen) fields.set("offscreen", "1");
    }
    for (const [name, isOn] of layers ?? []) fields.append(isOn ? "on" : "off", name);
    return `#${fields}`;
}

/** @typedef {ReturnType<typeof readAddress>} Address */

/** Keeps reading and writing from crossing each other. */
export class AddressBar {
    #isReading = false;
    /** As it was last read or written. */
    #knownHash = "";

    /** @param {(address: Address) => void} apply The steps that it takes are not written back. */
    read(apply) {
        this.#knownHash = location.hash;
        this.#isReading = true;
        try {
            apply(readAddress(location));
        } finally {
            this.#isReading = false;
        }
    }

    /**
     * @param {View} view
     * @param {boolean} isNewStep Then Back returns to the view before.
     */
    write(view, isNewStep) {
        const isAboutToBeRead = location.hash !== this.#knownHash;
        if (this.#isReading || isAboutToBeRead) return;

        const address = writeAddress(view);
        if (isNewStep) history.pushState(null, "", address);
        else if (address !== location.hash) history.replaceState(null, "", address);
        this.#knownHash = location.hash;
    }
}
