/** Comparing words whatever their case and accents. */

/** @param {string} text */
export function fold(text) {
    return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {string} query */
export function wordsOf(query) {
    return fold(query).split(/\s+/).filter(Boolean);
}
