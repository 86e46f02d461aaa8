/** A strip under a downloaded picture, which says what is wrong with its data. */

const SVG = "http://www.w3.org/2000/svg";
const FONT_SIZES_ACROSS = 70;
/** In font sizes. */
const LINE_HEIGHT = 1.4;

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
function makeSvg(name, attributes) {
    const element = document.createElementNS(SVG, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    return element;
}

/**
 * Breaks a text so that its lines fit between the strip's margins.
 * @param {string} text
 */
function wrap(text) {
    const size = 20;
    const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
    pen.font = `${size}px sans-serif`;

    const lines = [];
    let line = "";
    for (const piece of text.match(/\S{1,30}\s*/gu) ?? []) {
        if (pen.measureText(line + piece).width > (FONT_SIZES_ACROSS - 2) * size) {
            lines.push(line);
            line = "";
        }
        line += piece;
    }
    return [...lines, line];
}

/**
 * Makes the picture taller, so that the strip covers none of it.
 * @param {SVGSVGElement} picture
 * @param {string[]} texts
 */
export function addCaption(picture, texts) {
    if (texts.length === 0) return;
    const { x, y, width, height } = picture.viewBox.baseVal;
    const size = width / FONT_SIZES_ACROSS;
    const lines = texts.flatMap(wrap);
    const strip = (lines.length + 1) * LINE_HEIGHT * size;

    picture.append(makeSvg("rect", { x, y: y + height, width, height: strip, fill: "#b3121f" }));
    const look = { "font-family": "sans-serif", "font-size": size, fill: "#fff" };
    for (const [at, line] of lines.entries()) {
        const text = makeSvg("text", { x: x + size, y: y + height + (at + 1.25) * LINE_HEIGHT * size, ...look });
        text.textContent = line;
        picture.append(text);
    }
    picture.setAttribute("viewBox", `${x} ${y} ${width} ${height + strip}`);
}
