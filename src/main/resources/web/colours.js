import { h } from "./dom.js";

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
export const BLUE = "#0072b2";
export const ORANGE = "#d55e00";
export const GREEN = "#009e73";
export const GREY = "#8a969f";
export const INK = "#14212b";

/** @type {Record<string, string>} */
export const SEVERITY_COLOURS = { minor: "#f2d941", moderate: "#f08c1e", severe: "#a32a00" };

/** Viridis. */
export const POWER = [
  "#440154",
  "#472d7b",
  "#3b528b",
  "#2c728e",
  "#21918c",
  "#28ae80",
  "#5ec962",
  "#addc30",
  "#fde725",
];

/** Blue through pale yellow to red, from ColorBrewer. */
export const SURGE = ["#313695", "#74add1", "#ffffbf", "#f46d43", "#a50026"];

/**
 * @param {string[]} scale
 * @param {number} share from 0 to 1
 * @returns {number[]} red, green and blue
 */
export function shade(scale, share) {
  const position = Math.min(1, Math.max(0, share)) * (scale.length - 1);
  const low = Math.min(scale.length - 2, Math.floor(position));
  return [1, 3, 5].map((at) => {
    const [from, to] = [scale[low], scale[low + 1]].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (position - low));
  });
}

/**
 * @param {string} name
 * @param {string[]} scale
 * @param {string} low
 * @param {string} high
 */
export function colourBar(name, scale, low, high) {
  const bar = h("i");
  bar.style.background = `linear-gradient(to right, ${scale.join(",")})`;
  return h("span", { class: "bar" }, h("span", {}, name), low, bar, high);
}

/**
 * @param {string} colour
 * @param {string} name
 */
export function swatch(colour, name) {
  const patch = h("i", { class: "swatch" });
  patch.style.background = colour;
  return h("span", {}, patch, name);
}
