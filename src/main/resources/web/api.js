/**
 * @typedef {{mission: string, cycle: number, pass: number}} PassId
 * @typedef {PassId & {time: string, simulated: boolean, records: number, good: number, track: [number, number, number | null, number][]}} Pass
 * @typedef {{mission: string, received: number, measured: string, simulated: boolean, good_share: number}} Feed
 * @typedef {{now: number, lag: number, problems: Record<string, string>, feeds: Feed[], passes: Pass[]}} Overview
 * @typedef {{name: string, kind: string, latitude: number, longitude: number, radius_km: number, outlines: [number, number][][], quantity: string, high: Record<string, number>, low: Record<string, number>, has_gauge: boolean}} Station
 * @typedef {PassId & {id: string, station: string, time: string, severity: string, state: string, status: string, headline: string, expires: string, simulated: boolean, latitude: number, longitude: number}} Alert
 * @typedef {PassId & {time: string, water_level: number | null, surge: number | null, uncertainty: number | null, count: number, quality: string, simulated: boolean}} Level
 * @typedef {{time: string, source: string, reason: string}} Rejection
 * @typedef {{rows: number, time: number[], remark: number[], remarks: [string, string, string][], recipes: string[], pictured: number[]} & Record<Measure, (number | null)[]>} Profile
 * @typedef {"latitude" | "longitude" | "coast_km" | "gate" | "range" | "ssh" | "water_level" | "surge" | "swh" | "uncertainty"} Measure
 * @typedef {{element: HTMLElement, title: string, refresh: () => Promise<void>, follows: (kind: string, data: PassId) => boolean}} View
 */

/**
 * @param {string} path
 * @param {Record<string, string | number>} [query]
 */
export function address(path, query = {}) {
  const text = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

/**
 * @param {string} path
 * @param {Record<string, string | number>} [query]
 * @returns {Promise<any>} the answer; a refusal is thrown with the service's own words
 */
export async function get(path, query) {
  const response = await fetch(address(path, query));
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

/** @param {PassId} pass */
export const passLink = (pass) => `#/pass/${encodeURIComponent(pass.mission)}/${pass.cycle}/${pass.pass}`;

/** @param {string} name */
export const stationLink = (name) => `#/station/${encodeURIComponent(name)}`;

/** @param {Alert} alert */
export const stands = (alert) => alert.state !== "cancelled" && Date.parse(alert.expires) > Date.now();
