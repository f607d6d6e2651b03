import { h } from "./dom.js";

/** @typedef {import("uplot")} Plot */
const Plot = /** @type {typeof import("uplot")} */ (/** @type {any} */ (globalThis).uPlot);

/** @param {string} label */
export const axis = (label) => ({
  label,
  labelSize: 18,
  labelFont: "12px system-ui",
  font: "12px system-ui",
  stroke: "#52616d",
  grid: { stroke: "#e8edf0", width: 1 },
});

/**
 * An upright axis that is as wide as its longest number.
 * @param {string} label
 * @returns {import("uplot").Axis}
 */
export const valueAxis = (label) => ({
  ...axis(label),
  size: (_plot, values) => 20 + 7 * Math.max(3, ...(values ?? []).map((value) => String(value).length)),
});

/**
 * An axis of seconds since 1970, with as much of the date and time as its steps need.
 * @param {string} label
 * @returns {import("uplot").Axis}
 */
export const timeAxis = (label) => ({
  ...axis(label),
  space: 90,
  values: (_plot, ticks, _index, _space, step) =>
    ticks.map((tick) =>
      new Date(Math.round(tick * 1000))
        .toISOString()
        .slice(step >= 86400 ? 0 : 11, step >= 86400 ? 10 : step >= 1 ? 19 : 22),
    ),
});

/**
 * @param {string} label
 * @param {string} colour
 * @param {number} size
 * @returns {import("uplot").Series}
 */
export const dots = (label, colour, size) => ({
  label,
  stroke: colour,
  paths: () => null,
  points: { show: true, size, width: 0, fill: colour },
});

/** A uPlot chart that follows the width of its box. */
export class Chart {
  /**
   * @param {string} description for screen readers
   * @param {number} height
   */
  constructor(description, height) {
    this.element = h("div", { role: "img", "aria-label": description });
    this.height = height;
    /** @type {Plot | undefined} */
    this.plot = undefined;
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.element);
  }

  fit() {
    if (!this.element.isConnected) this.clear();
    this.plot?.setSize({ width: this.element.clientWidth, height: this.height });
  }

  clear() {
    this.plot?.destroy();
    this.plot = undefined;
  }

  /**
   * @param {Omit<import("uplot").Options, "width" | "height">} options
   * @param {(number | null)[][]} columns
   */
  draw(options, columns) {
    this.clear();
    const tzDate = (/** @type {number} */ seconds) => Plot.tzDate(new Date(seconds * 1000), "Etc/UTC");
    const all = { width: this.element.clientWidth, height: this.height, legend: { show: false }, tzDate, ...options };
    this.plot = new Plot(all, /** @type {import("uplot").AlignedData} */ (columns), this.element);
  }
}
