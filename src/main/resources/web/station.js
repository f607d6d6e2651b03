import { alertList } from "./alerts.js";
import { address, get, passLink } from "./api.js";
import { Chart, dots, timeAxis, valueAxis } from "./chart.js";
import { BLUE, GREEN, GREY, ORANGE, swatch } from "./colours.js";
import { card, figures, fill, fixed, h, minute, soft, table, tag } from "./dom.js";

/** @import {Alert, Level, Station} from "./api.js" */
/** @typedef {{problem?: string, count: number, bias: number, ubrmse: number | null, correlation: number | null, matches?: [string, number][]}} Gauge */

/** One station's levels, thresholds, alerts and gauge. */
export class StationView {
  /** @type {{station?: Station, levels: Level[], alerts: Alert[], gauge?: Gauge}} */
  data = { levels: [], alerts: [] };
  heading = h("div", { class: "title" });
  quantity = h(
    "select",
    { "aria-label": "Quantity" },
    h("option", { value: "surge" }, "Surge"),
    h("option", { value: "water_level" }, "Water level"),
  );
  chart = new Chart("The station's levels over time", 340);
  key = h("div", { class: "key" });
  gauge = h("div");
  alerts = h("div");
  rows = h("div");
  loaded = false;

  /** @param {string} name */
  constructor(name) {
    this.title = name;
    const series = card(
      4,
      "Level at each overpass",
      h("div", { class: "controls" }, this.quantity),
      this.chart.element,
      this.key,
    );
    this.element = h(
      "div",
      {},
      this.heading,
      h(
        "div",
        { class: "grid" },
        series,
        card(2, "Alerts", this.alerts, h("h2", {}, "Against the gauge"), this.gauge),
        card(6, "Overpasses", this.rows),
      ),
    );
    this.quantity.addEventListener("change", () => this.draw());
  }

  /** @param {string} kind */
  follows(kind) {
    return kind === "level" || kind === "alert";
  }

  async refresh() {
    const query = { station: this.title };
    /** @type {[Station[], Level[], Alert[]]} */
    const [stations, levels, alerts] = await Promise.all([
      get("api/v1/stations"),
      get("api/v1/levels", { ...query, limit: 10000 }),
      get("api/v1/alerts", query),
    ]);
    const station = stations.find((one) => one.name === this.title);
    this.data = { station, levels, alerts, gauge: station?.has_gauge ? await get("view/gauge", query) : undefined };
    if (!this.loaded && levels.length) {
      this.loaded = true;
      if (station?.quantity === "water-level" || levels.every((level) => level.surge === null))
        this.quantity.value = "water_level";
    }
    const place = station
      ? `${fixed(station.latitude, 3)}°, ${fixed(station.longitude, 3)}° · ${station.outlines.length ? "polygon" : `radius ${station.radius_km} km`}`
      : "Not in the stations file. Choose a station on the overview.";
    fill(
      this.heading,
      h("a", { href: "#/" }, "← Overview"),
      h("h1", {}, this.title),
      levels.some((level) => level.simulated) && tag("simulated"),
      h("span", { class: "soft" }, place),
      h("a", { class: "button", href: address("api/v1/levels.csv", query), download: "levels.csv" }, "Download CSV"),
    );
    fill(this.alerts, alertList(alerts));
    fill(this.gauge, gaugeFigures(this.data.gauge));
    fill(this.rows, levelTable(levels));
    this.draw();
  }

  draw() {
    const { station, levels, alerts, gauge } = this.data;
    if (!levels.length) {
      fill(
        this.key,
        station?.kind === "zone"
          ? "A zone has alerts, but no level series."
          : "No pass has crossed this station yet. Its level appears here as soon as one has.",
      );
      return;
    }
    const name = this.quantity.value === "surge" ? "surge" : "water_level";
    const readings = new Map(gauge?.matches);
    const alerted = new Set(alerts.filter((alert) => alert.state !== "cancelled").map(passLink));
    const limits =
      station?.quantity.replace("-", "_") === name
        ? [...Object.entries(station.high), ...Object.entries(station.low)]
        : [];
    /** @param {(level: Level) => boolean} test */
    const where = (test) => levels.map((level) => (test(level) ? level[name] : null));
    // The gauge has its own datum, and for the surge it loses the same model tide.
    const gauged = levels.map((level) =>
      gauge && readings.has(level.time) && level[name] !== null
        ? Number(readings.get(level.time)) + gauge.bias - Number(level.water_level) + level[name]
        : null,
    );
    const times = levels.map((level) => Date.parse(level.time) / 1000);
    const pad = Math.max(43200, 0.03 * (times[times.length - 1] - times[0]));
    const values = /** @type {number[]} */ (
      where((level) => level.quality === "good").filter((value) => value !== null)
    );
    const shown = [...values, ...limits.filter(([severity]) => severity === "minor").map(([, limit]) => limit)];
    const [low, high] = shown.length ? [Math.min(...shown), Math.max(...shown)] : [0, 1];
    this.chart.draw(
      {
        series: [
          {},
          { stroke: GREEN, width: 1.5, spanGaps: true, points: { show: false } },
          dots("alert", ORANGE, 16),
          dots("suspect", GREY, 7),
          dots("good", BLUE, levels.length > 100 ? 5 : 8),
        ],
        scales: {
          x: { range: [times[0] - pad, times[times.length - 1] + pad] },
          y: { range: [low - 0.1 - 0.1 * (high - low), high + 0.1 + 0.1 * (high - low)] },
        },
        axes: [timeAxis("Date (UTC)"), valueAxis(`${this.quantity.selectedOptions[0].text} (m)`)],
        cursor: { show: false },
        hooks: { drawAxes: [(plot) => limits.forEach(([severity, limit]) => threshold(plot, severity, limit))] },
      },
      [
        times,
        gauged,
        where((level) => alerted.has(passLink(level))),
        where((level) => level.quality !== "good"),
        where((level) => level.quality === "good"),
      ],
    );
    fill(
      this.key,
      swatch(BLUE, "good"),
      swatch(GREY, "suspect"),
      swatch(ORANGE, "alert, and thresholds"),
      readings.size > 0 && swatch(GREEN, "gauge at each overpass, bias removed"),
    );
  }
}

/**
 * @param {import("uplot")} plot
 * @param {string} severity
 * @param {number} limit
 */
function threshold({ ctx: pen, bbox, valToPos }, severity, limit) {
  const y = valToPos(limit, "y", true);
  if (y < bbox.top || y > bbox.top + bbox.height) return;
  pen.save();
  Object.assign(pen, { fillStyle: ORANGE, textAlign: "left", textBaseline: "bottom" });
  for (let x = 0; x < bbox.width - 5; x += 10) pen.fillRect(bbox.left + x, y, 5, devicePixelRatio);
  pen.fillStyle = "#a32a00";
  pen.fillText(`${severity} ${limit} m`, bbox.left + 4, y - 2);
  pen.restore();
}

/** @param {Gauge | undefined} gauge */
function gaugeFigures(gauge) {
  if (!gauge) return soft("No gauge is set. Name its file in the gauge column of the stations file.");
  if (gauge.problem) return h("p", { class: "notice error" }, gauge.problem);
  if (gauge.ubrmse === null) return soft("Fewer than two good levels fall within the gauge's readings.");
  return figures({
    Passes: String(gauge.count),
    ubRMSE: fixed(100 * gauge.ubrmse, 1, "cm"),
    Bias: fixed(gauge.bias, 3, "m"),
    Correlation: fixed(gauge.correlation, 3),
  });
}

/** @param {Level[]} levels */
function levelTable(levels) {
  if (!levels.length) return soft("None yet.");
  return table(
    ["Measured", "Mission, cycle/pass", "Water level (m)", "Surge (m)", "Uncertainty (m)", "Heights", "Quality"],
    [...levels]
      .reverse()
      .map((level) => [
        minute(level.time),
        h("a", { href: passLink(level) }, `${level.mission} ${level.cycle}/${level.pass}`),
        fixed(level.water_level, 3),
        fixed(level.surge, 3),
        fixed(level.uncertainty, 3),
        String(level.count),
        level.quality,
      ]),
  );
}
