import { get } from "./api.js";

/** @typedef {{points: Float32Array, west: number, east: number, south: number, north: number}} Ring */

/** @type {Promise<Ring[]> | undefined} */
let loading;

/** The coastline's rings, as longitude-latitude pairs that do not jump at the date line. */
export function land() {
  loading ??= get("coastline.json").then(rings, (error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** @param {{arcs: number[][][], transform: {scale: number[], translate: number[]}, objects: {land: {geometries: {arcs: number[][][]}[]}}}} topology */
function rings({ arcs, transform: { scale, translate }, objects }) {
  const lines = arcs.map((arc) => {
    let [x, y] = [0, 0];
    return arc.map(([dx, dy]) => [(x += dx) * scale[0] + translate[0], (y += dy) * scale[1] + translate[1]]);
  });
  const outlines = objects.land.geometries.flatMap((geometry) => geometry.arcs.flat());
  return outlines.map((indices) =>
    ring(indices.flatMap((index) => (index < 0 ? [...lines[~index]].reverse() : lines[index]))),
  );
}

/**
 * @param {number[][]} corners
 * @returns {Ring}
 */
function ring(corners) {
  const box = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  const points = [];
  let last = corners[0][0];
  for (const [longitude, latitude] of corners) {
    last = longitude + 360 * Math.round((last - longitude) / 360);
    points.push(last, latitude);
    box.west = Math.min(box.west, last);
    box.east = Math.max(box.east, last);
    box.south = Math.min(box.south, latitude);
    box.north = Math.max(box.north, latitude);
  }
  // A ring that goes round the world is Antarctica's, and closes through the pole.
  if (Math.abs(last - points[0]) > 180) {
    points.push(last, -90, points[0], -90);
    box.south = -90;
  }
  return { points: Float32Array.from(points), ...box };
}
