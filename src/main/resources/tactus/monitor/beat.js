// Tempo, state and bar position. The bar runs on predicted time, so it keeps moving between frames and through a late one.
import { byId, make, reducedMotion, setStyle, setText } from "./dom.js";

/** The longest that the bar runs on with no news; after this the audio has stopped. */
const COAST_SECONDS = 1.5;
/** Lets the estimate of the delay rise again after one unusually quick frame, and follow a drifting audio clock. */
const DELAY_CREEP = 0.02;

const STATES = {
  silent: "Silent",
  listening: "Listening",
  locked: "Locked",
  holding: "Holding",
  stalled: "No audio",
  offline: "Offline",
};

/** @type {Frame | undefined} */
let latest;
/** The page's clock minus the audio's, judged from the frames that came quickest. */
let delay = Infinity;
let advancedAt = 0;

const pageSeconds = () => performance.now() / 1000;
const isStalled = () => pageSeconds() - advancedAt > COAST_SECONDS;

/** The audio's time at this instant. */
export const audioSeconds = () => (latest ? Math.min(pageSeconds() - delay, latest.time + COAST_SECONDS) : 0);

/** The clock's tempo while it is sending beats, or else 0. */
export const runningBpm = () => (latest?.state.match(/locked|holding/) && !isStalled() ? latest.bpm : 0);

/** @param {Frame | undefined} frame none when the link is lost */
export function hearBeat(frame) {
  if (frame && frame.time !== latest?.time) {
    const seen = pageSeconds() - frame.time;
    delay = seen < delay || seen > delay + COAST_SECONDS ? seen : delay + DELAY_CREEP * (seen - delay);
    advancedAt = pageSeconds();
  }
  latest = frame;
  const state = !frame ? "offline" : isStalled() ? "stalled" : frame.state;
  const bpm = runningBpm();
  if (document.body.dataset.state !== state) document.body.dataset.state = state;
  setText("state", frame?.held && state === "holding" ? "Held" : STATES[state]);
  setText("bpm", bpm ? bpm.toFixed(1) : "–");
  setText("confidence", frame ? `${Math.round(frame.confidence * 100)}%` : "–");
  setStyle(byId("confidence-bar"), { fill: frame?.confidence ?? 0 });
  byId("hold").ariaPressed = String(frame?.held ?? false);
}

export function drawBeat() {
  const bar = byId("bar");
  const beats = latest?.beatsPerBar || 4;
  if (bar.children.length !== beats) {
    bar.replaceChildren(...Array.from({ length: beats }, (_, i) => make("li", String(i + 1))));
  }
  const bpm = runningBpm();
  const position = latest && bpm ? latest.beat - 1 + latest.phase + ((audioSeconds() - latest.time) * bpm) / 60 : NaN;
  [...bar.children].forEach((cell, i) => {
    const current = i === Math.floor(position) % beats ? "step" : null;
    if (cell.ariaCurrent !== current) cell.ariaCurrent = current;
  });
  setStyle(bar, { fill: bpm && !reducedMotion.matches ? position % 1 : 1 });
}
