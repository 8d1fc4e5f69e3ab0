// What the three canvases share.
import { byId, clamp } from "./dom.js";

/** The room around a plot for grips and labels; .grips in panels.css has the same insets. */
export const PLOT = { top: 14, side: 16, bottom: 36 };

/** Less than a tenth of white's luminance above the card: a change to this colour does not count as a flash. */
export const DIM = "#36465c";
export const QUIET = "#97a3b4";
export const LINE = "#2b3442";

/**
 * A logarithmic axis, between values and shares of its length.
 * @param {number} low
 * @param {number} high
 */
export function logAxis(low, high) {
  return {
    share: (/** @type {number} */ value) => clamp(Math.log(value / low) / Math.log(high / low), 0, 1),
    value: (/** @type {number} */ share) => low * (high / low) ** clamp(share, 0, 1),
  };
}

/**
 * Clears a canvas at the screen's resolution and returns a pen whose origin is the plot's top left corner.
 * @param {string} id
 */
export function begin(id, margin = PLOT) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId(id));
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.translate(margin.side, margin.top);
  pen.font = "12px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  return { pen, width: width - 2 * margin.side, height: height - margin.top - margin.bottom };
}

/**
 * Draws the base line and labelled uprights of a plot.
 * @param {ReturnType<typeof begin>} plot
 * @param {ReturnType<typeof logAxis>} axis
 * @param {number[]} values
 * @param {(value: number) => string} label
 */
export function drawAxis({ pen, width, height }, axis, values, label) {
  pen.fillStyle = LINE;
  pen.fillRect(0, height, width, 1);
  for (const value of values) {
    const x = Math.round(axis.share(value) * width);
    pen.fillStyle = "#1b222c";
    pen.fillRect(x, 0, 1, height);
    pen.fillStyle = QUIET;
    pen.fillText(label(value), x, height + 24);
  }
}
