/** Dragging pans, two fingers or the wheel zoom, and a press that stays in its place is a tap. */
import { clamp } from "./camera.js";

/** @import { Camera } from "./camera.js" */

/** How far a press may move and still be a tap, in pixels. */
const TAP_SLACK = 5;
const PIXELS_TO_A_LINE = 16;

/**
 * @param {DOMPoint} a
 * @param {DOMPoint} b
 */
function distanceBetween(a, b) {
    return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * @typedef {object} GestureHandlers
 * @property {(event: PointerEvent) => void} onTap
 * @property {() => boolean} ownsWheel False inside a page that the wheel is to scroll.
 * @property {() => void} onWheelPassed
 */

export class Gestures {
    /** @type {Map<number, DOMPoint>} */
    #pointers = new Map();
    #isDrag = false;
    #stage;
    #camera;
    #handlers;

    /**
     * @param {HTMLElement} stage
     * @param {Camera} camera
     * @param {GestureHandlers} handlers
     */
    constructor(stage, camera, handlers) {
        this.#stage = stage;
        this.#camera = camera;
        this.#handlers = handlers;
        stage.addEventListener("pointerdown", (event) => this.#press(event));
        stage.addEventListener("pointermove", (event) => this.#move(event));
        stage.addEventListener("pointerup", (event) => this.#release(event));
        stage.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
        stage.addEventListener("wheel", (event) => this.#turnWheel(event), { passive: false });
    }

    /** Whether a button or a finger is down. */
    get isHeld() {
        return this.#pointers.size > 0;
    }

    /** @param {MouseEvent} event */
    #placeOf(event) {
        const { left, top } = this.#stage.getBoundingClientRect();
        return new DOMPoint(event.clientX - left, event.clientY - top);
    }

    /** @param {PointerEvent} event */
    #press(event) {
        const isOnControl = event.target instanceof Element && event.target.closest("[slot=overlays], .bubble");
        if (event.button > 1 || isOnControl) return;

        this.#isDrag = this.isHeld;
        this.#pointers.set(event.pointerId, this.#placeOf(event));
        this.#stage.setPointerCapture(event.pointerId);
    }

    /** @param {PointerEvent} event */
    #move(event) {
        const before = this.#pointers.get(event.pointerId);
        if (!before) return;
        const now = this.#placeOf(event);
        if (!this.#isDrag && distanceBetween(before, now) < TAP_SLACK) return;

        this.#isDrag = true;
        const other = [...this.#pointers.values()].find((place) => place !== before);
        this.#pointers.set(event.pointerId, now);
        if (other) {
            const factor = distanceBetween(now, other) / distanceBetween(before, other);
            this.#camera.zoomAt(factor, (before.x + other.x) / 2, (before.y + other.y) / 2);
        }
        const count = this.#pointers.size;
        this.#camera.pan((now.x - before.x) / count, (now.y - before.y) / count);
    }

    /** @param {PointerEvent} event */
    #release(event) {
        const wasPressed = this.#pointers.delete(event.pointerId);
        if (wasPressed && !this.#isDrag && event.button === 0) this.#handlers.onTap(event);
    }

    /** @param {WheelEvent} event */
    #turnWheel(event) {
        if (!event.ctrlKey && !event.metaKey && !this.#handlers.ownsWheel()) {
            this.#handlers.onWheelPassed();
            return;
        }

        event.preventDefault();
        const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_TO_A_LINE;
        if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
            this.#camera.pan(-(event.deltaX || event.deltaY) * unit, 0);
            return;
        }

        // A pinch on a touchpad comes as small steps with the Control key.
        const gain = event.ctrlKey ? 5 : 1;
        const turn = clamp(event.deltaY * unit * gain, -150, 150);
        const { x, y } = this.#placeOf(event);
        this.#camera.zoomAt(Math.exp(-turn / 500), x, y);
    }
}
