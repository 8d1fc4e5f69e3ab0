// Hands what Tactus sends to each panel, and has them draw.
import { drawBands, hearBands, showBands } from "./bands.js";
import { audioSeconds, drawBeat, hearBeat, runningBpm } from "./beat.js";
import { showControls } from "./controls.js";
import { reducedMotion } from "./dom.js";
import { showPresets } from "./presets.js";
import { drawRig, showRig } from "./rig.js";
import { listen } from "./server.js";
import { drawStrip, hearStrip } from "./strip.js";
import { drawTempi, hearTempi, showRange } from "./tempi.js";

/** The charts are drawn less often than the bar, to leave the processor to the music. */
const CHART_MS = 30;
const CALM_CHART_MS = 500;

/** @type {Axes} */
let axes = { hertz: [], tempi: [] };
/** @type {Band[]} */
let bands = [];
/** @type {Frame | undefined} */
let latest;
let chartsDrawnAt = 0;

listen({
  setup(setup) {
    bands = setup.bands;
    showBands(bands);
    for (const show of [showPresets, showControls, showRange, showRig]) show(setup);
  },
  axes(sent) {
    axes = sent;
  },
  frame(frame) {
    latest = frame;
    for (const hear of [hearBeat, hearBands, hearTempi, hearStrip]) hear(frame);
  },
  lost() {
    hearBeat(undefined);
  },
});

/** @param {number} nowMs */
function draw(nowMs) {
  requestAnimationFrame(draw);
  drawBeat();
  if (nowMs - chartsDrawnAt < (reducedMotion.matches ? CALM_CHART_MS : CHART_MS)) return;
  chartsDrawnAt = nowMs;
  drawBands(axes.hertz);
  drawTempi(axes.tempi, runningBpm());
  drawStrip(bands, audioSeconds());
  if (latest) drawRig(latest);
}
requestAnimationFrame(draw);
