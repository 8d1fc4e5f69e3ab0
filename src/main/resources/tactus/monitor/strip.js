// The last few seconds of hits, against the beats.
import { begin, QUIET } from "./chart.js";
import { bandColour, clamp, reducedMotion } from "./dom.js";

const LABEL_WIDTH = 56;
const LONGEST_SECONDS = 8;

/** @type {Mark[]} */
let marks = [];

/** @param {Frame} frame */
export function hearStrip(frame) {
  const recent = (/** @type {Mark} */ [time]) => time > frame.time - LONGEST_SECONDS && time < frame.time + 1;
  marks = marks.filter(recent).concat(frame.marks);
}

/**
 * @param {Band[]} bands
 * @param {number} now in seconds of audio
 */
export function drawStrip(bands, now) {
  const { pen, width, height } = begin("strip", { top: 0, side: 0, bottom: 0 });
  const length = width - LABEL_WIDTH - 8;
  const seconds = clamp(length / 100, 4, LONGEST_SECONDS);
  const lane = height / (bands.length + 1);
  const middle = (/** @type {number} */ band) => (band + 1.5) * lane;

  for (const [time, band, value] of marks) {
    if (now - time > seconds) continue;
    // With reduced motion nothing scrolls: each mark stays where it fell until it is replaced.
    const share = reducedMotion.matches ? (time % seconds) / seconds : 1 - (now - time) / seconds;
    const x = LABEL_WIDTH + share * length;
    if (band < 0) {
      pen.fillStyle = value === 1 ? "#e9edf3" : QUIET;
      pen.fillText(String(value), x, middle(-1));
      pen.fillStyle = value === 1 ? "#7c8ba1" : "#323d4e";
      pen.fillRect(x - 0.5, lane, 1, height - lane);
    } else if (band < bands.length) {
      const size = Math.min(lane - 2, 30) * (0.3 + (0.7 * value) / 127);
      pen.fillStyle = bandColour(band);
      pen.fillRect(x - 2.5, middle(band) - size / 2, 5, size);
    }
  }
  pen.textAlign = "left";
  pen.font = `600 ${Math.min(13, lane)}px system-ui, sans-serif`;
  ["beat", ...bands.map((band) => band.name)].forEach((name, row) => {
    pen.fillStyle = row ? bandColour(row - 1) : QUIET;
    pen.fillText(name, 0, middle(row - 1), LABEL_WIDTH - 8);
  });
}
