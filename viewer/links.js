/** Where a drawing's links lead, outside the drawing. */

const DRAWING_EXTENSION = /\.(vs[dst][xm]?|v[dst]x|vdw|(ppt|doc|xls)[xm])$/i;

/**
 * @typedef {object} Destination
 * @property {string} address
 * @property {boolean} isDrawing One beside this one, which may take its place in the window.
 */

/**
 * On a server, a viewer's address ends in the drawing's own name. Elsewhere the drawings are HTML files.
 * @param {URL} url Of another drawing.
 * @param {URL} base
 */
function leadToViewer(url, base) {
    if (!DRAWING_EXTENSION.test(base.pathname)) url.pathname = url.pathname.replace(DRAWING_EXTENSION, ".html");
    else if (base.searchParams.has("format")) url.searchParams.set("format", "html");
}

/**
 * The web, mail, or a file beside the drawing. Anything else is not followed.
 * @param {Link} link
 * @param {string} ownAddress
 * @returns {Destination | undefined}
 */
export function destination({ address, unsafe }, ownAddress) {
    if (!address || unsafe) return undefined;
    try {
        if (/^(https?|mailto):/i.test(address)) return { address: new URL(address).href, isDrawing: false };
        if (/^www\./i.test(address)) return { address: new URL(`http://${address}`).href, isDrawing: false };

        const base = new URL(ownAddress);
        const url = new URL(address, base);
        if (url.protocol !== base.protocol || url.host !== base.host) return undefined;
        const isDrawing = DRAWING_EXTENSION.test(url.pathname);
        if (isDrawing) leadToViewer(url, base);
        return { address: url.href, isDrawing };
    } catch {
        return undefined;
    }
}

/**
 * The addresses that a viewer has on a server.
 * @param {string | null} home As the file states it.
 * @param {string} ownAddress
 * @returns {{home?: string, render?: string}}
 */
export function serverAddresses(home, ownAddress) {
    if (home === null || !/^https?:/.test(ownAddress)) return {};
    const front = new URL(home, ownAddress).href;
    const viewers = `${front}view/`;
    if (!ownAddress.startsWith(viewers)) return { home: front };
    return { home: front, render: `${front}render/${ownAddress.slice(viewers.length)}` };
}
