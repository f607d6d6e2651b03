import { Chart, dots, timeAxis, valueAxis } from "./chart.js";
import { BLUE, GREEN, GREY, swatch } from "./colours.js";
import { h, soft } from "./dom.js";

/** @import {Measure, Profile} from "./api.js" */

/** @type {Partial<Record<Measure, string>>} */
const QUANTITIES = {
  surge: "Surge",
  water_level: "Water level",
  ssh: "Sea surface height",
  swh: "Wave height",
  range: "Range",
};
const BAND = "#0072b233";

/** A pass's heights over time, with their uncertainty and the distance to the coast. */
export class HeightProfile {
  /** @type {Profile | undefined} */ profile;
  chart = new Chart("Heights along the pass", 340);
  quantity = h("select", { "aria-label": "Quantity" });

  /**
   * @param {(record: number) => void} pointed
   * @param {(record: number) => void} clicked
   */
  constructor(pointed, clicked) {
    this.pointed = pointed;
    const key = h(
      "div",
      { class: "key" },
      swatch(BLUE, "good"),
      swatch(BAND, "± uncertainty"),
      swatch(GREY, "suspect or bad"),
      swatch(GREEN, "distance to the coast"),
    );
    this.element = h(
      "div",
      {},
      h("div", { class: "controls" }, this.quantity),
      this.chart.element,
      key,
      soft("Drag to zoom, double-click to reset. Click to see the nearest echogram."),
    );
    this.quantity.addEventListener("change", () => this.draw());
    this.chart.element.addEventListener("click", () => {
      const record = this.chart.plot?.cursor.idx;
      if (typeof record === "number") clicked(record);
    });
  }

  /** @param {Profile} profile */
  show(profile) {
    const chosen = this.quantity.value;
    const known = Object.entries(QUANTITIES).filter(([name]) =>
      profile[/** @type {Measure} */ (name)].some((value) => value !== null),
    );
    this.quantity.replaceChildren(
      ...known.map(([name, label]) =>
        h("option", name === chosen ? { value: name, selected: "" } : { value: name }, label),
      ),
    );
    this.profile = profile;
    this.draw();
  }

  draw() {
    const profile = /** @type {Profile} */ (this.profile);
    const name = /** @type {Measure} */ (this.quantity.value || "range");
    const isGood = profile.remark.map((remark) => profile.remarks[remark][0] === "good");
    const good = profile[name].map((value, i) => (isGood[i] ? value : null));
    /** @param {number} side */
    const bound = (side) =>
      good.map((value, i) => (value === null || name === "swh" ? null : value + side * (profile.uncertainty[i] ?? 0)));
    const many = profile.rows > 5000;
    /** @type {(label: string, colour: string) => import("uplot").Series} */
    const heights = (label, colour) =>
      many ? { label, stroke: colour, width: 1, points: { show: false } } : dots(label, colour, 4);
    const edge = { stroke: BAND, points: { show: false } };
    this.chart.draw(
      {
        series: [
          {},
          edge,
          edge,
          heights("other", GREY),
          heights("good", BLUE),
          { scale: "km", stroke: GREEN, dash: [5, 4], points: { show: false } },
        ],
        bands: [{ series: [1, 2], fill: BAND }],
        scales: { y: { range: (plot) => visibleRange(plot) } },
        axes: [
          timeAxis("Time (UTC)"),
          valueAxis(`${QUANTITIES[name]} (m)`),
          { ...valueAxis("Distance to the coast (km)"), scale: "km", side: 1, grid: { show: false } },
        ],
        cursor: { points: { show: false }, y: false },
        hooks: { setCursor: [(plot) => typeof plot.cursor.idx === "number" && this.pointed(plot.cursor.idx)] },
      },
      [
        profile.time.map((time) => time / 1e6),
        bound(1),
        bound(-1),
        profile[name].map((value, i) => (isGood[i] ? null : value)),
        good,
        profile.coast_km,
      ],
    );
  }
}

/**
 * The range of the good heights in view, since one echo from a hill would flatten them all.
 * @param {import("uplot")} plot
 * @returns {[number, number]}
 */
function visibleRange(plot) {
  const [first, last] = plot.series[0].idxs ?? [0, Infinity];
  /** @param {number} series */
  const known = (series) =>
    Float64Array.from(
      /** @type {number[]} */ (plot.data[series]).slice(first, last + 1).filter((value) => value !== null),
    ).sort();
  const good = known(4);
  const values = good.length > 2 ? good : known(3);
  if (!values.length) return [0, 1];
  const trim = Math.floor(values.length / 500);
  const [low, high] = [values[trim], values[values.length - 1 - trim]];
  const margin = Math.max(0.15, 0.2 * (high - low));
  return [low - margin, high + margin];
}
