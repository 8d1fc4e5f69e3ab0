// Values that a finger, a mouse or the arrow keys can move.
import { clamp, make, setStyle } from "./dom.js";
import { setValue } from "./server.js";

/** After a touch, Tactus's echoes of older values are ignored for this long, so that a grip does not jump back. */
const SETTLE_MS = 700;

/** The least ratio between the ends of a range. */
const NARROWEST = 1.05;

/** @type {Record<string, number>} */
const STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 5, PageDown: -5 };

/** One control's value, shared between this page and Tactus. */
export class Value {
  current = 0;
  #reported = 0;
  #settling = 0;

  /**
   * @param {string} name the control's name
   * @param {() => void} show called after each change
   */
  constructor(name, show) {
    this.name = name;
    this.show = show;
  }

  /** @param {number} value from Tactus */
  report(value) {
    this.#reported = value;
    if (this.#settling) return;
    this.current = value;
    this.show();
  }

  /** @param {number} value from the user */
  move(value) {
    if (value === this.current) return;
    this.current = value;
    this.show();
    setValue(this.name, value);
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#settling = 0;
      this.report(this.#reported);
    }, SETTLE_MS);
  }
}

/**
 * @typedef {object} Travel how a grip moves
 * @property {HTMLElement} area the plot that it moves in
 * @property {boolean} [vertical]
 * @property {{share(value: number): number, value(share: number): number}} axis
 * @property {() => [number, number]} limits
 * @property {number} unit values are multiples of this
 */

/** A handle on a chart. */
export class Grip extends Value {
  /**
   * @param {string} name
   * @param {string} label
   * @param {string} className
   * @param {Travel} travel
   * @param {() => void} show
   */
  constructor(name, label, className, travel, show) {
    const element = make("div", "", className);
    super(name, () => {
      const [low, high] = travel.limits();
      Object.assign(element, { ariaValueMin: low, ariaValueMax: high, ariaValueNow: this.current });
      show();
    });
    this.element = element;
    this.travel = travel;
    element.dataset.name = name;
    element.setAttribute("role", "slider");
    Object.assign(element, { tabIndex: 0, ariaLabel: label, title: label });
    element.ariaOrientation = travel.vertical ? "vertical" : "horizontal";
    element.addEventListener("pointerdown", (event) => this.#drag(event));
    element.addEventListener("keydown", (event) => this.#step(event));
  }

  get share() {
    return this.travel.axis.share(this.current);
  }

  /** @param {PointerEvent} start */
  #drag(start) {
    const { area, axis, vertical } = this.travel;
    const from = this.share;
    this.element.setPointerCapture(start.pointerId);
    this.element.onpointermove = (event) => {
      const moved = vertical
        ? (event.clientY - start.clientY) / area.clientHeight
        : (event.clientX - start.clientX) / area.clientWidth;
      if (moved) this.#moveNear(axis.value(from + moved));
    };
    this.element.onlostpointercapture = () => (this.element.onpointermove = null);
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const steps = STEPS[event.key] * (this.travel.vertical ? -1 : 1);
    if (!steps) return;
    event.preventDefault();
    const distance = Math.abs(this.travel.axis.value(this.share + steps / 100) - this.current);
    this.#moveNear(this.current + Math.sign(steps) * Math.max(distance, this.travel.unit));
  }

  /** @param {number} value */
  #moveNear(value) {
    const { unit, limits } = this.travel;
    this.move(Number((Math.round(clamp(value, ...limits()) / unit) * unit).toFixed(2)));
  }
}

/** The two ends of a range on a chart, which cannot cross. */
export class Span {
  element = make("div");

  /**
   * @param {[string, string]} names the controls of the low and high ends
   * @param {[string, string]} labels
   * @param {Pick<Travel, "area" | "axis">} plot
   * @param {() => void} show
   */
  constructor(names, labels, plot, show) {
    const place = () => {
      setStyle(this.element, { low: this.low.share, high: this.high.share });
      show();
    };
    const [least, most] = [Math.round(plot.axis.value(0)), Math.round(plot.axis.value(1))];
    /** @type {Travel["limits"]} */
    const below = () => [least, Math.floor(this.high.current / NARROWEST)];
    /** @type {Travel["limits"]} */
    const above = () => [Math.ceil(this.low.current * NARROWEST), most];
    /** @type {Grip} */
    this.low = new Grip(names[0], labels[0], "low", { ...plot, unit: 1, limits: below }, place);
    /** @type {Grip} */
    this.high = new Grip(names[1], labels[1], "high", { ...plot, unit: 1, limits: above }, place);
    this.element.append(this.low.element, this.high.element);
  }

  /**
   * @param {number} low
   * @param {number} high
   */
  report(low, high) {
    this.high.report(high);
    this.low.report(low);
    this.high.show();
  }
}
