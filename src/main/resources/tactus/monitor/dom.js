// Small helpers. Text reaches the page only through textContent, so a name can never become markup.

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

const BAND_COLOURS = ["#ff8a5c", "#5cc8ff", "#f2dc6b", "#c79bff", "#ff8fc7", "#7fe0d0"];

/** @param {number} band */
export const bandColour = (band) => BAND_COLOURS[band % BAND_COLOURS.length];

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} tag
 * @param {string} [text]
 * @param {string} [className]
 */
export function make(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/**
 * Leaves unchanged text alone, so that a screen reader does not repeat it.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  const element = byId(id);
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Shows an alert, or hides it when the text is empty.
 * @param {string} id
 * @param {string} text
 */
export function setAlert(id, text) {
  setText(id, text);
  byId(id).hidden = !text;
}

/**
 * Sets custom properties for the style sheet to use.
 * @param {HTMLElement} element
 * @param {Record<string, string | number>} values
 */
export function setStyle(element, values) {
  for (const [name, value] of Object.entries(values)) element.style.setProperty(`--${name}`, String(value));
}
