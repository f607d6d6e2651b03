import { alertLink, SEVERITIES, stationLink } from "./api.js";
import { colourBar, GREY, INK, SEVERITY_COLOURS, SURGE, swatch } from "./colours.js";
import { h } from "./dom.js";

/** @import {SeaMap} from "./map.js" */

/** Metres at the ends of the colour scale. */
export const SURGE_LIMIT = 1.5;
export const KM_PER_DEGREE = 111.2;

/** With more stations in view, each is a dot, and those in one cell of so many pixels share it. */
const MOST_OUTLINES = 40;
const CELL = 7;

/** Each severity has its own shape too, for readers who cannot tell the colours apart. */
const SIGNS = ["m-7 -11a7 7 0 1 0 14 0a7 7 0 1 0 -14 0", "m0 -3l10 -10l-10 -10l-10 10z", "m-14 -5h28l-14 -25z"];

export const mapKey = () =>
  h(
    "div",
    { class: "key" },
    colourBar("Surge", SURGE, `−${SURGE_LIMIT} m`, `+${SURGE_LIMIT} m`),
    swatch(GREY, "no surge known"),
    h("span", {}, "○ station"),
    ...SEVERITIES.map((severity, i) =>
      h("span", {}, h("span", { class: `sign ${severity}` }, "●◆▲"[i]), ` ${severity}`),
    ),
  );

/**
 * @param {SeaMap} map
 * @param {CanvasRenderingContext2D} pen
 */
export function drawStations(map, pen) {
  const { clientWidth: width, clientHeight: height } = map.canvas;
  const seen = map.stations
    .map((station) => {
      const [x, y] = map.place(station.latitude, station.longitude);
      return { station, x, y, radius: (station.radius_km / KM_PER_DEGREE) * map.view.pixelsPerDegree };
    })
    .filter(({ x, y, radius }) => x > -radius && x < width + radius && y > -radius && y < height + radius);
  const taken = new Set();
  /** @type {{x: number, y: number, length: number}[]} */
  const labels = [];
  pen.strokeStyle = pen.fillStyle = INK;
  pen.lineWidth = 1.3;
  for (const { station, x, y, radius } of seen) {
    map.targets.push({ x, y, link: stationLink(station.name), name: station.name });
    pen.beginPath();
    if (seen.length > MOST_OUTLINES) {
      const cell = `${Math.round(x / CELL)} ${Math.round(y / CELL)}`;
      if (!taken.has(cell)) pen.arc(x, y, 1.8, 0, 2 * Math.PI);
      taken.add(cell);
      pen.fill();
      continue;
    }
    const reach = station.outlines.length ? 2 : Math.max(6, radius);
    pen.arc(x, y, reach, 0, 2 * Math.PI);
    for (const outline of station.outlines) {
      // Corners are placed from the centre, or an outline across the map's far side would be torn.
      const turns = Math.round((outline[0][1] - station.longitude) / 360);
      outline.forEach(([latitude, longitude], i) =>
        pen[i ? "lineTo" : "moveTo"](
          x + (longitude - 360 * turns - station.longitude) * map.pixelsPerDegreeEast,
          map.place(latitude, 0)[1],
        ),
      );
    }
    pen.stroke();
    const length = pen.measureText(station.name).width;
    const label =
      x + reach + 5 + length < width
        ? { x: x + reach + 5, y: y + 4, length }
        : { x: x - length, y: y + reach + 14, length };
    if (
      !labels.some(
        (other) => Math.abs(other.y - label.y) < 13 && other.x < label.x + length && label.x < other.x + other.length,
      )
    ) {
      labels.push(label);
      pen.fillText(station.name, label.x, label.y);
    }
  }
}

/**
 * The worst come last, and so lie on top.
 * @param {SeaMap} map
 * @param {CanvasRenderingContext2D} pen
 */
export function drawAlerts(map, pen) {
  SEVERITIES.forEach((severity, rank) => {
    for (const alert of map.alerts.filter((one) => one.severity === severity)) {
      const [x, y] = map.place(alert.latitude, alert.longitude);
      const sign = new Path2D(`M${x} ${y}${SIGNS[rank]}`);
      Object.assign(pen, {
        fillStyle: SEVERITY_COLOURS[severity],
        strokeStyle: severity === "severe" ? "#fff" : INK,
        lineWidth: 1.5,
      });
      pen.fill(sign);
      pen.stroke(sign);
      map.targets.push({ x, y: y - 13, link: alertLink(alert.id), name: alert.headline });
    }
  });
}
