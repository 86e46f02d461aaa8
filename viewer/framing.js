/** Choosing the view that shows a shape well. */
import { REAL_SIZE } from "./camera.js";

/** @import { Camera } from "./camera.js" */
/** @import { Page } from "./page.js" */

const READABLE_LETTER_PIXELS = 13;
const READABLE_SHAPE_PIXELS = 48;
/** No larger shape can have been whole in the view that an address was made from. */
const DESKTOP_PIXELS = 1600;

/**
 * Zooms in until the shape's letters can be read, but not so far that it leaves the view.
 * @param {Camera} camera
 * @param {Page} page
 * @param {Shape} shape
 */
export function frameReadably(camera, page, shape) {
    const [, , width, height] = shape.bounds;
    const letterSize = page.letterSize(shape);
    let scale = READABLE_SHAPE_PIXELS / Math.max(width, height, 1);
    if (letterSize > 0) scale = READABLE_LETTER_PIXELS / letterSize;

    const zoom = Math.min(Math.max(scale / REAL_SIZE, camera.zoom), camera.zoomToHold(shape.bounds));
    const isZoomingOutOfFit = camera.isFitted && zoom < camera.zoom;
    if (zoom === camera.zoom || isZoomingOutOfFit) return;
    camera.zoom = zoom;
    camera.centerOn(shape.bounds);
}

/**
 * The address may come from a larger screen. A shape that was in sight there is in sight here.
 * @param {Camera} camera
 * @param {{zoom: number, x: number, y: number, isOffscreen: boolean}} address
 * @param {Shape | undefined} shape
 */
export function frameFromAddress(camera, { zoom, x, y, isOffscreen }, shape) {
    const hasCenter = Number.isFinite(x + y);
    if (!(zoom > 0) && !hasCenter) {
        camera.fit();
        return;
    }

    camera.zoom = zoom;
    camera.center = { x, y };
    if (!shape || isOffscreen) return;

    const [, , width, height] = shape.bounds;
    const wasWhole = Math.max(width, height) * camera.scale < DESKTOP_PIXELS;
    if (hasCenter && wasWhole) camera.zoom = Math.min(camera.zoom, camera.zoomToHold(shape.bounds));
    if (hasCenter) camera.reveal(shape.bounds);
    else camera.centerOn(shape.bounds);
}
