import { INK, POWER, shade } from "./colours.js";
import { h, surface } from "./dom.js";

/**
 * One record's curves, as shares of its peak.
 * @typedef {{time: number, peak: number, raw: number[], repaired: number[], repairedGates: boolean[], reference: number[], model: number[], gate: number | null, coast: number | null}} Row
 */

/** Decibels at the ends of the colour scale. */
export const DECIBELS = [-24, 4];
export const REPAIR_COLOUR = "#ff3fa4";
const PALETTE = Array.from({ length: 256 }, (_, i) => shade(POWER, i / 255));
const [LEFT, BOTTOM, TOP] = [44, 36, 6];

/** @param {string} base64 */
const bytes = (base64) => Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** @param {string} base64 codes as echogram.avsc describes them */
const curve = (base64) => bytes(base64).map((code) => 2 ** ((code >> 4) - 15) * (1 + (code & 15) / 16));

/**
 * @param {{time: string, peak: number} & Record<"raw" | "repaired" | "repaired_gates" | "reference" | "model", string>} row
 * @returns {Row}
 */
export function decode(row) {
  const raw = curve(row.raw);
  const bits = bytes(row.repaired_gates);
  const repairedGates = raw.map((_, k) => Boolean((bits[k >> 3] ?? 0) & (1 << (k & 7))));
  return {
    time: Date.parse(row.time) * 1000,
    peak: row.peak,
    raw,
    repaired: row.repaired ? curve(row.repaired) : raw,
    repairedGates,
    reference: curve(row.reference),
    model: curve(row.model),
    gate: null,
    coast: null,
  };
}

/**
 * The borders of the repaired patches, in records and gates. A tint would hide what the repair put there.
 * @param {Row[]} rows
 */
function outline(rows) {
  const steps = [];
  for (let i = 0; i <= rows.length; i++) {
    const [before, here] = [rows[i - 1]?.repairedGates ?? [], rows[i]?.repairedGates ?? []];
    for (let k = 0; k <= Math.max(before.length, here.length); k++) {
      if (Boolean(here[k]) !== Boolean(before[k])) steps.push(`M${i} ${k}v1`);
      if (Boolean(here[k]) !== Boolean(here[k - 1])) steps.push(`M${i} ${k}h1`);
    }
  }
  return new Path2D(steps.join(""));
}

/** Waveforms side by side: records across, gates down. */
export class Echogram {
  /** @type {Row[]} */ rows = [];
  selected = -1;
  marks = true;
  image = h("canvas");
  outline = new Path2D();

  /**
   * @param {"raw" | "repaired"} which
   * @param {(row: number) => void} pointed
   */
  constructor(which, pointed) {
    this.which = which;
    this.canvas = h("canvas", { class: "echogram", role: "img", "aria-label": `The ${which} echogram` });
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    this.canvas.addEventListener("pointermove", (event) => {
      const row = Math.floor(((event.offsetX - LEFT) / (this.canvas.clientWidth - LEFT)) * this.rows.length);
      if (row >= 0 && row < this.rows.length) pointed(row);
    });
  }

  /**
   * @param {Row[]} rows
   * @param {boolean} ownPeak whether each waveform is scaled to its own peak, not to the stretch's median one
   * @param {boolean} marks
   */
  show(rows, ownPeak, marks) {
    this.rows = rows;
    this.marks = marks;
    if (!rows.length) return;
    const gates = Math.max(...rows.map((row) => row.raw.length));
    const typical = rows.map((row) => row.peak).sort((a, b) => a - b)[rows.length >> 1];
    const pixels = new ImageData(rows.length, gates);
    rows.forEach((row, i) =>
      row[this.which].forEach((share, k) => {
        const level =
          (10 * Math.log10(share * (ownPeak ? 1 : row.peak / typical)) - DECIBELS[0]) / (DECIBELS[1] - DECIBELS[0]);
        const colour = PALETTE[Math.min(255, Math.max(0, Math.round(255 * level)))];
        pixels.data.set([...colour, 255], 4 * (k * rows.length + i));
      }),
    );
    this.outline = this.which === "repaired" ? outline(rows) : new Path2D();
    Object.assign(this.image, { width: rows.length, height: gates });
    this.image.getContext("2d")?.putImageData(pixels, 0, 0);
    this.draw();
  }

  /** @param {number} row */
  select(row) {
    this.selected = row;
    this.draw();
  }

  draw() {
    const { pen, width, height } = surface(this.canvas);
    if (!this.rows.length || !width) return;
    const [across, down] = [(width - LEFT) / this.rows.length, (height - BOTTOM - TOP) / this.image.height];
    pen.imageSmoothingEnabled = false;
    pen.drawImage(this.image, LEFT, TOP, width - LEFT, height - BOTTOM - TOP);
    const scaled = new Path2D();
    scaled.addPath(this.outline, new DOMMatrix([across, 0, 0, down, LEFT, TOP]));
    pen.strokeStyle = REPAIR_COLOUR;
    if (this.marks) pen.stroke(scaled);
    pen.fillStyle = "#fff";
    this.rows.forEach(({ gate }, i) => {
      if (gate !== null && this.marks)
        pen.fillRect(LEFT + i * across, TOP + (gate + 0.5) * down - 1, Math.max(1, across), 2);
    });
    pen.strokeStyle = "#fff";
    if (this.selected >= 0)
      pen.strokeRect(LEFT + this.selected * across, TOP, Math.max(1, across), height - BOTTOM - TOP);
    this.drawAxes(pen, width, height, down);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} width
   * @param {number} height
   * @param {number} down pixels a gate
   */
  drawAxes(pen, width, height, down) {
    pen.fillStyle = INK;
    pen.textAlign = "right";
    for (let gate = 0; gate < this.image.height; gate += this.image.height > 150 ? 50 : 20)
      pen.fillText(String(gate), LEFT - 5, TOP + gate * down + 5);
    pen.textAlign = "center";
    const count = Math.min(this.rows.length, Math.floor(width / 80));
    for (let tick = 0; tick < count; tick++) {
      const row = Math.floor(((tick + 0.5) * this.rows.length) / count);
      const x = LEFT + ((row + 0.5) * (width - LEFT)) / this.rows.length;
      pen.fillRect(x, height - BOTTOM, 1, 4);
      pen.fillText(this.rows[row].coast?.toFixed(1) ?? "", x, height - BOTTOM + 16);
    }
    pen.fillText("Along the track: distance to the coast (km)", (width + LEFT) / 2, height - 3);
    pen.rotate(-Math.PI / 2);
    pen.fillText("Gate", -(height - BOTTOM) / 2, 11);
  }
}
