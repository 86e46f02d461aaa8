/** Where the page lies on the stage. */

/** CSS pixels to a point at a zoom of 1. */
export const REAL_SIZE = 96 / 72;
export const ZOOM_STEP = 1.25;
const PAGE_MARGIN = 16;
const SHAPE_MARGIN = 12;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
    return Math.min(Math.max(value, least), most);
}

/**
 * The least move that brings a stretch into view, or makes a longer one fill the view.
 * @param {number} start
 * @param {number} length
 * @param {number} room
 */
function shiftIntoView(start, length, room) {
    const toStart = SHAPE_MARGIN - start;
    const toEnd = room - SHAPE_MARGIN - (start + length);
    return clamp(0, Math.min(toStart, toEnd), Math.max(toStart, toEnd));
}

/**
 * The view is the part of the stage that the panel leaves free. The camera keeps the point in its middle and the
 * scale, which need no size, so it can be moved while it is hidden.
 */
export class Camera {
    /** A fitted page stays fitted when the stage changes size. */
    isFitted = true;
    #center = { x: 0, y: 0 };
    #scale = REAL_SIZE;
    /** The page was fitted while hidden, and no zoom has been chosen since. */
    #awaitsSize = false;
    #view = { width: 800, height: 500 };
    #page = { width: 1, height: 1 };
    #measure;
    #onMove;

    /**
     * @param {() => Size} measure Gives the view's size, which is 0 while it is hidden.
     * @param {() => void} onMove
     */
    constructor(measure, onMove) {
        this.#measure = measure;
        this.#onMove = onMove;
    }

    /** @returns {boolean} False while the view is hidden. */
    #takeSize() {
        const size = this.#measure();
        if (!(size.width > 0 && size.height > 0)) return false;

        this.#view = size;
        if (this.#awaitsSize) this.#scale = this.#fittingScale;
        this.#awaitsSize = false;
        return true;
    }

    /** For when the stage has changed its size, or has come to be shown. */
    resize() {
        if (!this.#takeSize()) return;
        if (this.isFitted) this.fit();
        else this.#onMove();
    }

    /** For when the panel has opened or closed, and the page is to stay exactly where it is. */
    holdStill() {
        const { x, y } = this;
        if (!this.#takeSize()) return;
        this.#center = { x: (this.#view.width / 2 - x) / this.#scale, y: (this.#view.height / 2 - y) / this.#scale };
    }

    /**
     * @param {Size} size In points.
     * @param {number} margin In pixels.
     */
    #scaleToHold({ width, height }, margin) {
        const across = (this.#view.width - 2 * margin) / width;
        const down = (this.#view.height - 2 * margin) / height;
        return Math.max(Math.min(across, down), 1e-4);
    }

    get #fittingScale() {
        return Math.min(this.#scaleToHold(this.#page, PAGE_MARGIN), 4 * REAL_SIZE);
    }

    /** @param {Size} [page] */
    fit(page = this.#page) {
        this.#page = page;
        this.#awaitsSize = !this.#takeSize();
        this.#scale = this.#fittingScale;
        this.#center = { x: page.width / 2, y: page.height / 2 };
        this.isFitted = true;
        this.#onMove();
    }

    /** Pixels to a point. */
    get scale() {
        return this.#scale;
    }

    /** Of the page's top left corner, on the stage. */
    get x() {
        return this.#view.width / 2 - this.#center.x * this.#scale;
    }

    get y() {
        return this.#view.height / 2 - this.#center.y * this.#scale;
    }

    get zoom() {
        if (this.#awaitsSize) this.#takeSize();
        return this.#scale / REAL_SIZE;
    }

    set zoom(zoom) {
        if (!(zoom > 0)) return;
        const least = Math.min(this.#fittingScale / 4, REAL_SIZE / 10);
        this.#scale = clamp(zoom * REAL_SIZE, least, 64 * REAL_SIZE);
        this.#awaitsSize = false;
        this.isFitted = false;
        this.#onMove();
    }

    /** The point of the page in the middle of the view. */
    get center() {
        return { ...this.#center };
    }

    set center({ x, y }) {
        if (!Number.isFinite(x + y)) return;
        this.#center = { x, y };
        this.isFitted = false;
        this.#onMove();
    }

    /** @returns {Bounds} What the view shows of the page's plane. */
    get bounds() {
        const scale = this.#scale;
        return [-this.x / scale, -this.y / scale, this.#view.width / scale, this.#view.height / scale];
    }

    /**
     * @param {number} dx In pixels.
     * @param {number} dy
     */
    pan(dx, dy) {
        this.center = { x: this.#center.x - dx / this.#scale, y: this.#center.y - dy / this.#scale };
    }

    /**
     * @param {number} factor
     * @param {number} x The place on the stage that stays where it is.
     * @param {number} y
     */
    zoomAt(factor, x, y) {
        const fixed = { x: (x - this.x) / this.#scale, y: (y - this.y) / this.#scale };
        this.zoom *= factor;
        this.pan(x - (this.x + fixed.x * this.#scale), y - (this.y + fixed.y * this.#scale));
    }

    /**
     * @param {number} factor
     * @param {Bounds} [kept] Stays in sight, if it is there now.
     */
    zoomBy(factor, kept) {
        if (!kept || !this.shows(kept)) {
            this.zoom *= factor;
            return;
        }

        const [x, y, width, height] = kept;
        const across = clamp(this.x + (x + width / 2) * this.#scale, 0, this.#view.width);
        const down = clamp(this.y + (y + height / 2) * this.#scale, 0, this.#view.height);
        this.zoomAt(factor, across, down);
        this.reveal(kept);
    }

    /**
     * Whether any of the box is in view.
     * @param {Bounds} box
     */
    shows([x, y, width, height]) {
        const [left, top, viewWidth, viewHeight] = this.bounds;
        return x < left + viewWidth && x + width > left && y < top + viewHeight && y + height > top;
    }

    /** @param {Bounds} box */
    showsMiddleOf([x, y, width, height]) {
        return this.shows([x + width / 2, y + height / 2, 0, 0]);
    }

    /**
     * Whether the box reaches past the view on a side where the panel may lie.
     * @param {Bounds} box
     */
    isCovered([x, y, width, height]) {
        const [left, top, viewWidth, viewHeight] = this.bounds;
        return x + width > left + viewWidth || y + height > top + viewHeight;
    }

    /**
     * Moves as little as brings the box into view. A fitted page still counts as fitted.
     * @param {Bounds} box
     */
    reveal([x, y, width, height]) {
        const scale = this.#scale;
        const dx = shiftIntoView(this.x + x * scale, width * scale, this.#view.width);
        const dy = shiftIntoView(this.y + y * scale, height * scale, this.#view.height);
        if (dx === 0 && dy === 0) return;

        const wasFitted = this.isFitted;
        this.pan(dx, dy);
        this.isFitted = wasFitted;
    }

    /**
     * The largest zoom at which all of the box is in view.
     * @param {Bounds} box
     */
    zoomToHold([, , width, height]) {
        return this.#scaleToHold({ width, height }, 2 * SHAPE_MARGIN) / REAL_SIZE;
    }

    /** @param {Bounds} box */
    centerOn([x, y, width, height]) {
        this.center = { x: x + width / 2, y: y + height / 2 };
    }
}
