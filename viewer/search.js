/** Finding words in the pages: in text, data, comments and the names that the panel shows. */
import { fold, wordsOf } from "./fold.js";
import { dataLines, shownRows, titleOf } from "./page.js";

/** @import { Page } from "./page.js" */

/**
 * @typedef {object} Match
 * @property {Page} page
 * @property {Shape} [shape] Left out for the page's own notes, data and comments.
 * @property {string} text The piece that has the first word.
 */

/** @typedef {{shape?: Shape, texts: string[], folded: string}} SearchEntry */

/** As limn names the legend that it adds to a coloured page. */
const LEGEND_NAME = "limn legend of ";

/** @type {WeakMap<Page, SearchEntry[]>} */
const searchIndexes = new WeakMap();

/** @param {Attachments} owner */
function attachedTexts(owner) {
    const comments = (owner.comments ?? []).flatMap(({ text, author }) => [text, author]);
    return [...dataLines(owner), ...comments, ...owner.links.map((link) => link.description)];
}

/**
 * What is written in the drawing comes before what has only a name that fits.
 * @param {Page} page
 * @returns {SearchEntry[]}
 */
function buildIndex(page) {
    const ownTexts = (/** @type {Shape} */ shape) => [
        shape.text,
        shape.altTitle,
        shape.altText,
        ...attachedTexts(shape),
        ...shownRows(shape).flat(),
    ];
    const ownerOf = (/** @type {Shape} */ shape) => page.shapes.get(shape.partOf ?? shape.id) ?? shape;
    const unlisted = page.data.shapes.filter((shape) => !shape.text && !shape.decoration && shape.kind !== "connector");

    const entries = [
        ...[...page.shapes.values()].map((shape) => ({ shape: ownerOf(shape), pieces: ownTexts(shape) })),
        ...page.nodes.map((shape) => ({ shape, pieces: [titleOf(shape), shape.master, ...ownTexts(shape)] })),
        ...unlisted.map((shape) => ({ shape, pieces: [shape.master ?? shape.name] })),
        { shape: undefined, pieces: [page.data.notes, ...attachedTexts(page.data)] },
    ];
    const isOfLegend = (/** @type {Shape | undefined} */ shape) =>
        shape && page.lineage(shape)[0].name.startsWith(LEGEND_NAME);
    const ownEntries = entries.filter(({ shape }) => !isOfLegend(shape));
    return ownEntries.map(({ shape, pieces }) => {
        const texts = pieces.flatMap((piece) => piece || []);
        return { shape, texts, folded: fold(texts.join("\n")) };
    });
}

/**
 * @param {Page} page
 * @param {string[]} words
 * @returns {Match[]}
 */
function searchPage(page, words) {
    const index = searchIndexes.get(page) ?? buildIndex(page);
    searchIndexes.set(page, index);

    /** @type {Map<Shape | undefined, Match>} */
    const found = new Map();
    for (const { shape, texts, folded } of index) {
        if (found.has(shape) || !words.every((word) => folded.includes(word))) continue;
        const text = texts.find((piece) => fold(piece).includes(words[0])) ?? "";
        found.set(shape, { page, shape, text });
    }
    return [...found.values()];
}

/**
 * @param {Page[]} pages
 * @param {string} query
 * @returns {Match[] | undefined} Those that hold all the words. Nothing, if there are no words.
 */
export function findMatches(pages, query) {
    const words = wordsOf(query);
    if (words.length === 0) return undefined;
    return pages.flatMap((page) => searchPage(page, words));
}
