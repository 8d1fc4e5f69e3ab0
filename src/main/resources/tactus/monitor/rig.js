// The input, the outputs and the fixtures.
import { byId, clamp, make, reducedMotion, setAlert, setStyle, setText } from "./dom.js";

const QUIETEST_DB = -60;
const LAMP_PIXELS = 34;
/** Lamps may strobe, so together they cover well under the 21,824 square pixels that WCAG counts as a large area. */
const LAMPS_AREA = 9000;

/** @param {Device} device */
const describe = ({ name, problem }) => (problem ? `${name}: ${problem}` : name);

/** @param {Setup} setup */
export function showRig({ input, outputs, fixtures }) {
  setText("input", describe(input));
  byId("input").className = input.problem ? "failing" : "";
  byId("outputs").replaceChildren(...outputs.map((out) => make("li", describe(out), out.problem ? "failing" : "")));
  // On a phone this panel is far down the page, so trouble is also named beside the tempo.
  const failing = [input, ...outputs].filter((device) => device.problem);
  setAlert("trouble", failing.map((device) => `✕ ${device.name}`).join("  "));
  const lamps = fixtures.map((name) => {
    const lamp = make("li", name);
    lamp.title = name;
    lamp.prepend(make("i"));
    return lamp;
  });
  byId("fixtures").replaceChildren(...lamps);
  setStyle(byId("fixtures"), { lamp: `${Math.min(LAMP_PIXELS, Math.sqrt(LAMPS_AREA / lamps.length))}px` });
}

/** @param {Frame} frame */
export function drawRig({ levelDb, colours }) {
  setText("level", levelDb > -100 ? `${Math.round(levelDb)} dB`.replace("-", "−") : "no signal");
  setStyle(byId("level-bar"), { fill: clamp(1 - levelDb / QUIETEST_DB, 0, 1) });
  byId("level-bar").className = levelDb > -3 ? "clipping" : "";
  byId("fixtures")
    .querySelectorAll("i")
    .forEach((lamp, i) => {
      lamp.style.transition = reducedMotion.matches ? "background-color 0.5s" : "";
      lamp.style.backgroundColor = `#${(colours[i] ?? 0).toString(16).padStart(6, "0")}`;
    });
}
