/** From what the viewer holds to what it shows: the marks on the stage, and the sheets of the panel. */
import { describeAbout, describeComments, describeMatches, describePage, describeShape } from "./details.js";

/** @import { Annotations } from "./annotations.js" */
/** @import { Actions } from "./details.js" */
/** @import { Layers } from "./layers.js" */
/** @import { Page } from "./page.js" */
/** @import { Sheet } from "./panel.js" */
/** @import { Match } from "./search.js" */
/** @import { Mark } from "./stage.js" */

/**
 * @typedef {object} State
 * @property {Page} page
 * @property {Page[]} pages
 * @property {Shape | undefined} selected
 * @property {Match[] | undefined} matches
 * @property {string} query
 * @property {Layers} layers
 * @property {string} about
 * @property {number} commentCount
 */

const MOST_MARKED_MATCHES = 500;

/**
 * @param {State} state
 * @param {Annotations} annotations
 * @returns {Mark[]}
 */
export function listMarks({ page, selected, matches = [] }, annotations) {
    /** @type {(shape: Shape | undefined, kind: string) => Mark[]} */
    const markOther = (shape, kind) => (shape && shape !== selected ? [{ shape, kind }] : []);

    const found = matches.filter((match) => match.page === page).slice(0, MOST_MARKED_MATCHES);
    const edges = selected ? page.edgesOf(selected) : [];
    const connected = new Set(edges.flatMap((edge) => [edge.from, edge.to, edge.via ?? ""]));
    const marks = [
        ...found.flatMap(({ shape }) => markOther(shape, "found")),
        ...[...connected].flatMap((id) => markOther(page.shapes.get(id), "connected")),
        ...annotations.marksOn(page),
    ];
    if (selected) marks.push({ shape: selected, kind: "selected" });
    return marks;
}

/**
 * @param {State} state
 * @param {Actions} actions
 * @returns {Sheet[]}
 */
export function listSheets({ page, pages, selected, matches, query, layers, about, commentCount }, actions) {
    const { number } = page.data;
    /** @type {Sheet[]} */
    const sheets = [];
    /** @type {(name: string, label: string, subject: string, describe: () => Node[]) => void} */
    const add = (name, label, subject, describe) => {
        sheets.push({ name, label, subject, describe });
    };

    if (about) add("about", about.split("\n")[0], "", () => describeAbout(about));
    if (matches) add("matches", "Matches", query, () => describeMatches(actions, pages, matches));
    const pageLabel = page.data.layers.length > 0 ? "Layers" : "Page";
    add("page", pageLabel, String(number), () => describePage(actions, page, layers));
    if (commentCount > 0) add("comments", "Comments", "", () => describeComments(actions, pages));
    if (selected)
        add("shape", "Shape", `${number}/${selected.id}`, () => describeShape(actions, page, selected, layers));
    return sheets;
}
