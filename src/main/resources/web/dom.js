/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings become text nodes, so nobody's text is ever read as markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} [attributes]
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

/** @param {Child[]} children */
const present = (children) => /** @type {(Node | string)[]} */ (children.filter(Boolean));

/**
 * Replaces an element's children unless nothing has changed, keeping the focus and the scroll position.
 * @param {HTMLElement} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  const next = h("div", {}, ...children);
  if (next.innerHTML === element.innerHTML) return;
  const focused = element.contains(document.activeElement) && document.activeElement?.getAttribute("href");
  const { scrollLeft = 0, scrollTop = 0 } = element.querySelector(".scroll") ?? {};
  element.replaceChildren(...next.childNodes);
  element.querySelector(".scroll")?.scrollTo(scrollLeft, scrollTop);
  [...element.querySelectorAll("a")].find((link) => link.getAttribute("href") === focused)?.focus();
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {string} [name] what a screen reader says in place of the label
 */
export function button(label, action, name = label) {
  const element = h("button", { type: "button", "aria-label": name }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {...Child} text */
export const soft = (...text) => h("p", { class: "soft" }, ...text);

/** @param {string} word */
export const tag = (word) => h("span", { class: `tag ${word}` }, word);

/**
 * @param {number} width sixths of the page's width
 * @param {string} title
 * @param {...Child} children
 */
export const card = (width, title, ...children) =>
  h("section", { class: `card span${width}` }, h("h2", {}, title), ...children);

/**
 * @param {Child[]} headings
 * @param {Child[][]} rows
 */
export const table = (headings, rows) =>
  h(
    "div",
    { class: "scroll", tabindex: "0" },
    h(
      "table",
      {},
      h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text))),
      ...rows.map((row) => h("tr", {}, ...row.map((cell) => h("td", {}, cell)))),
    ),
  );

/** @param {Record<string, string>} values */
export const figures = (values) =>
  h(
    "dl",
    { class: "figures" },
    ...Object.entries(values).map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );

/**
 * @param {number | null | undefined} value
 * @param {number} decimals
 * @param {string} [unit]
 */
export const fixed = (value, decimals, unit = "") =>
  value === null || value === undefined ? "–" : `${value.toFixed(decimals)} ${unit}`.trim();

/** @param {string} iso */
export const minute = (iso) => iso.slice(0, 16).replace("T", " ");

/** @param {number} milliseconds */
export function span(milliseconds) {
  const seconds = Math.max(0, milliseconds / 1000);
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

/** @param {number} milliseconds */
export const ago = (milliseconds) => `${span(milliseconds)} ago`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const back = () => h("a", { href: "#/" }, "← Overview");

/**
 * Sizes a canvas to its box and the screen's density.
 * @param {HTMLCanvasElement} canvas
 */
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  return { pen, width, height };
}
