// Each subband's energy over its recent mean, with the hit bands to drag on top.
import { begin, DIM, drawAxis, LINE, logAxis, QUIET } from "./chart.js";
import { bandColour, byId, clamp, make, setStyle } from "./dom.js";
import { Grip, Span } from "./grip.js";

const HERTZ = logAxis(20, 12000);
const RATIO = logAxis(0.25, 16);
const FALL_PER_SECOND = 1.2;
const MARK_SECONDS = 0.15;

/** One band's grips and its line in the legend. */
class BandView {
  firedAt = -Infinity;
  legend = make("li");

  /**
   * @param {string} name
   * @param {number} index
   */
  constructor(name, index) {
    this.name = name;
    this.colour = bandColour(index);
    const area = byId("band-grips");
    const range = make("span");
    const show = () => {
      const { low, high } = this.span;
      const sensitivity = this.threshold.current;
      range.textContent = `${hertz(low.current)}–${hertz(high.current)} Hz · ${Math.round(sensitivity * 100)}%`;
      setStyle(this.span.element, { sensitivity });
    };
    /** @type {Span} */
    this.span = new Span(
      [`${name}.low_hz`, `${name}.high_hz`],
      [`${name}: lowest frequency`, `${name}: highest frequency`],
      { area, axis: HERTZ },
      show,
    );
    /** @type {Grip} */
    this.threshold = new Grip(
      `${name}.sensitivity`,
      `${name}: sensitivity. Lower the line for more hits`,
      "threshold",
      { area, vertical: true, axis: { share: Number, value: Number }, limits: () => [0, 1], unit: 0.01 },
      show,
    );
    this.span.element.append(this.threshold.element);
    this.legend.append(make("b", name), range);
    for (const element of [this.span.element, this.legend]) setStyle(element, { colour: this.colour });
  }
}

/** @type {BandView[]} */
let views = [];
/** Each bar's height, as a share of the plot's. @type {number[]} */
let heights = [];
let heardAt = 0;
let drawnAt = 0;

/** @param {number} value */
const hertz = (value) => (value < 1000 ? `${Math.round(value)}` : `${Number((value / 1000).toFixed(1))}k`);

/** @param {Band[]} bands */
export function showBands(bands) {
  if (bands.length !== views.length || bands.some((band, i) => band.name !== views[i].name)) {
    views = bands.map((band, i) => new BandView(band.name, i));
    byId("band-grips").replaceChildren(...views.map((view) => view.span.element));
    byId("legend").replaceChildren(...views.map((view) => view.legend));
  }
  bands.forEach((band, i) => {
    views[i].span.report(band.lowHz, band.highHz);
    views[i].threshold.report(band.sensitivity);
  });
}

/** @param {Frame} frame */
export function hearBands(frame) {
  const fall = FALL_PER_SECOND * Math.abs(frame.time - heardAt);
  heights = frame.ratios.map((ratio, i) => Math.max(RATIO.share(ratio), (heights[i] ?? 0) - fall));
  heardAt = frame.time;
  for (const [, band] of frame.marks) {
    if (views[band]) views[band].firedAt = performance.now() / 1000;
  }
}

/** @param {number[]} centres the subbands' frequencies */
export function drawBands(centres) {
  const plot = begin("subbands");
  const { pen, width, height } = plot;
  drawAxis(plot, HERTZ, [50, 100, 200, 500, 1000, 2000, 5000, 10000], hertz);
  const now = performance.now() / 1000;
  const fired = views.filter((view) => view.firedAt > Math.min(drawnAt, now - MARK_SECONDS));
  const places = centres.map((centre) => HERTZ.share(centre) * width);
  places.forEach((x, i) => {
    const left = i > 0 ? (places[i - 1] + x) / 2 : Math.max(0, x - (places[1] - x) / 2);
    const right = i + 1 < places.length ? (x + places[i + 1]) / 2 : width;
    const breadth = Math.max(1, right - left - clamp((right - left) / 5, 1, 3));
    const top = height * (1 - (heights[i] ?? 0));
    const firing = fired.find(({ span }) => centres[i] >= span.low.current && centres[i] <= span.high.current);
    pen.fillStyle = DIM;
    pen.fillRect(left, top, breadth, height - top);
    pen.fillStyle = firing?.colour ?? "#6b7f9b";
    pen.fillRect(left, top, breadth, Math.min(height - top, firing ? 7 : 2));
  });
  const mean = Math.round(height * (1 - RATIO.share(1)));
  pen.fillStyle = LINE;
  pen.fillRect(0, mean, width, 1);
  pen.fillStyle = QUIET;
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText("mean", -mean, -9);
  pen.restore();
  drawnAt = now;
}
