/** The keyboard. */

export const PAN_STEP = 60;

/** These keep their usual jobs on a button and in the panel. */
const KEYS_OF_CONTROLS = ["Enter", "ArrowLeft", "ArrowRight"];
const KEYS_THAT_SCROLL = ["ArrowUp", "ArrowDown", "PageUp", "PageDown"];

/**
 * @param {string} key
 * @param {Element} target
 */
function belongsToTarget(key, target) {
    if (target.matches(".stage, body")) return false;
    if (target.closest("[slot=overlays], input:not([type=checkbox]), .menu")) return true;
    if (target.closest("aside")) return KEYS_OF_CONTROLS.includes(key) || KEYS_THAT_SCROLL.includes(key);
    return key === "Enter";
}

/**
 * @param {KeyboardEvent} event
 * @param {Record<string, () => void>} actions By key; letters are in lower case.
 */
export function pressKey(event, actions) {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (!Object.hasOwn(actions, key) || belongsToTarget(key, /** @type {Element} */ (event.target))) return;

    event.preventDefault();
    actions[key]();
}
