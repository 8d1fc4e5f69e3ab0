// The tracker's belief over tempo, with the tempo range to drag on top.
import { begin, DIM, drawAxis, logAxis } from "./chart.js";
import { byId, setText } from "./dom.js";
import { Span } from "./grip.js";

const BPM = logAxis(30, 300);
/** Tempi within this ratio of each other are one reading of the song. */
const NEAR = 1.06;
/** A rival reading with this much belief is worth the operator's glance. */
const DOUBT = 0.12;
/** The share of each frame in what is drawn: about half a second of smoothing. */
const FOLLOW = 0.08;

/** @type {number[]} */
let beliefs = [];

/** @type {Span} */
const range = new Span(
  ["min_bpm", "max_bpm"],
  ["Slowest tempo", "Fastest tempo"],
  { area: byId("range-grips"), axis: BPM },
  () => setText("range", `${Math.round(range.low.current)}–${Math.round(range.high.current)}`),
);
byId("range-grips").append(range.element);

/** @param {Setup} setup */
export const showRange = (setup) => range.report(setup.minBpm, setup.maxBpm);

/** @param {Frame} frame */
export function hearTempi(frame) {
  beliefs = frame.beliefs.map((belief, i) => FOLLOW * belief + (1 - FOLLOW) * (beliefs[i] ?? belief));
}

/**
 * @param {number[]} tempi
 * @param {number} bpm the clock's tempo, or 0
 */
export function drawTempi(tempi, bpm) {
  const plot = begin("belief");
  const { pen, width, height } = plot;
  drawAxis(plot, BPM, [40, 60, 90, 120, 180, 240], String);
  if (!tempi.length || tempi.length !== beliefs.length) return;

  // The square root keeps a weak rival visible beside a strong peak.
  const peak = Math.max(0.15, ...beliefs);
  const curve = new Path2D();
  curve.moveTo(BPM.share(tempi[0]) * width, height);
  tempi.forEach((tempo, i) =>
    curve.lineTo(BPM.share(tempo) * width, height * (1 - 0.85 * Math.sqrt(beliefs[i] / peak))),
  );
  curve.lineTo(BPM.share(tempi[tempi.length - 1]) * width, height);
  Object.assign(pen, { fillStyle: DIM, strokeStyle: "#9fb4d1", lineWidth: 2, lineJoin: "round" });
  pen.fill(curve);
  pen.stroke(curve);

  let doubt = "";
  for (const [name, tempo] of Object.entries({ half: bpm / 2, now: bpm, double: bpm * 2 })) {
    if (tempo < BPM.value(0) || tempo > BPM.value(1)) continue;
    const belief = beliefs.reduce((sum, share, i) => sum + (isNear(tempi[i], tempo) ? share : 0), 0);
    const rival = name !== "now" && belief > DOUBT;
    if (rival) doubt = `Could be ${Math.round(tempo)}`;
    const x = BPM.share(tempo) * width;
    pen.fillStyle = rival ? "#ffc857" : name === "now" ? "#e9edf3" : "#8190a5";
    // Half and double stand lower, clear of the range's grip.
    const top = name === "now" ? 2 : 24;
    pen.fillText(name === "now" ? String(Math.round(tempo)) : name, x, top);
    for (let y = top + 12; y < height; y += 7) pen.fillRect(x - 0.5, y, 1, 3);
  }
  setText("doubt", doubt);
}

/** @type {(one: number, other: number) => boolean} */
const isNear = (one, other) => one < other * NEAR && other < one * NEAR;
