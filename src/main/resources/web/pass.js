import { address, allStations, get } from "./api.js";
import { colourBar, POWER, swatch } from "./colours.js";
import { back, card, fill, h, minute, soft, tag } from "./dom.js";
import { DECIBELS, decode, Echogram, REPAIR_COLOUR } from "./echogram.js";
import { SeaMap } from "./map.js";
import { mapKey } from "./markers.js";
import { HeightProfile } from "./profile.js";
import { RecordPanel } from "./record.js";

/** @import {PassId, Profile} from "./api.js" */

const LONGEST_STRETCH_SECONDS = 20;
const MOST_TRACK_POINTS = 600;

/** @param {number} micros */
const iso = (micros) => new Date(micros / 1000).toISOString();

/**
 * The index of the value nearest to a wanted one.
 * @param {number[]} sorted
 * @param {number} wanted
 */
function nearest(sorted, wanted) {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = sorted[middle] < wanted ? [middle, high] : [low, middle];
  }
  return wanted - sorted[low] <= sorted[high] - wanted ? low : high;
}

/**
 * Groups the pictured seconds into stretches. Lone seconds, as in a subset of many overpasses, go together.
 * @param {number[]} starts
 */
function stretches(starts) {
  /** @type {number[][]} */
  const groups = [];
  for (const start of starts) {
    const group = groups.at(-1) ?? [];
    const gap = start - group[group.length - 1];
    if (gap < 2.5e6 ? group.length < LONGEST_STRETCH_SECONDS : gap > 7.2e9 && group.length < 100) group.push(start);
    else groups.push([start]);
  }
  return groups;
}

/** The raw and the repaired echogram of one stretch, above the whole pass's heights. */
export class PassView {
  /** @type {Profile | undefined} */ profile;
  /** @type {import("./echogram.js").Row[]} */ rows = [];
  /** @type {number[][]} */ groups = [];
  heading = h("div", { class: "title" });
  stretch = h("select", { "aria-label": "Coastal stretch" });
  ownPeak = h("input", { type: "checkbox" });
  marks = h("input", { type: "checkbox", checked: "" });
  slider = h("input", { type: "range", min: "0", "aria-label": "Record" });
  record = new RecordPanel();
  map = new SeaMap();
  panels = [
    new Echogram("raw", (row) => this.pointAtRow(row)),
    new Echogram("repaired", (row) => this.pointAtRow(row)),
  ];
  heights = new HeightProfile(
    (index) => this.point(index),
    (index) => this.jump(index),
  );
  titles = [h("h2", {}, "As measured"), h("h2")];
  empty = soft("");

  /** @param {PassId} id */
  constructor(id) {
    this.id = id;
    this.title = `${id.mission}, cycle ${id.cycle}, pass ${id.pass}`;
    this.pictures = h(
      "div",
      {},
      h(
        "div",
        { class: "controls" },
        this.stretch,
        h("label", {}, this.marks, " Mark gates"),
        h("label", {}, this.ownPeak, " Scale each waveform to its peak"),
      ),
      h("div", { class: "pair" }, ...this.panels.map((panel, i) => h("div", {}, this.titles[i], panel.canvas))),
      h(
        "div",
        { class: "key" },
        colourBar("Power", POWER, `${DECIBELS[0]} dB`.replace("-", "−"), `+${DECIBELS[1]} dB`),
        swatch(REPAIR_COLOUR, "outline of repaired gates"),
        swatch("#fff", "retracked gate"),
      ),
    );
    this.body = h(
      "div",
      { class: "grid", hidden: "" },
      h("section", { class: "card span6" }, this.pictures, this.empty),
      card(4, "Heights", this.heights.element),
      card(2, "Record", this.slider, this.record.element),
      card(6, "Track", this.map.element, mapKey()),
    );
    this.element = h("div", {}, this.heading, this.body);
    this.stretch.addEventListener("change", () => this.loadStretch());
    [this.ownPeak, this.marks].forEach((box) => box.addEventListener("change", () => this.paint()));
    this.slider.addEventListener("input", () =>
      this.rows.length ? this.pointAtRow(this.slider.valueAsNumber) : this.point(this.slider.valueAsNumber),
    );
  }

  /** @type {import("./api.js").View["follows"]} */
  follows(kind, data) {
    return (
      kind === "pass" && data.mission === this.id.mission && data.cycle === this.id.cycle && data.pass === this.id.pass
    );
  }

  async refresh() {
    /** @type {Profile} */
    const profile = await get("view/profile", this.id);
    const title = [back(), h("h1", {}, this.title)];
    this.body.hidden = !profile.rows;
    if (!profile.rows) {
      fill(
        this.heading,
        ...title,
        soft("This pass has no heights. They appear here as they arrive; old ones are deleted by retention."),
      );
      return;
    }
    const simulated = profile.remarks.some(([, , flags]) => flags.includes("simulated"));
    const summary = `${minute(iso(profile.time[0]))} · ${profile.rows.toLocaleString("en")} records · recipe ${profile.recipes.join(", ")}`;
    fill(
      this.heading,
      ...title,
      simulated && tag("simulated"),
      h("span", { class: "soft" }, summary),
      h(
        "a",
        { class: "button", href: address("api/v1/heights.csv", this.id), download: "heights.csv" },
        "Download CSV",
      ),
    );
    this.profile = profile;
    this.heights.show(profile);
    this.groups = stretches(profile.pictured);
    const chosen = Math.max(0, this.stretch.selectedIndex);
    this.stretch.replaceChildren(
      ...this.groups.map((group, i) =>
        h(
          "option",
          {},
          `Stretch ${i + 1} of ${this.groups.length}: ${iso(group[0]).slice(11, 19)}, latitude ${profile.latitude[nearest(profile.time, group[0])]?.toFixed(2)}°`,
        ),
      ),
    );
    this.stretch.selectedIndex = Math.min(chosen, this.groups.length - 1);
    await this.loadStretch();
    const stride = Math.ceil(profile.rows / MOST_TRACK_POINTS);
    /** @type {import("./api.js").Pass["track"]} */
    const track = profile.time.flatMap((time, i) => {
      const [latitude, longitude] = [profile.latitude[i], profile.longitude[i]];
      const good = profile.remarks[profile.remark[i]][0] === "good";
      return i % stride || latitude === null || longitude === null
        ? []
        : [[latitude, longitude, good ? profile.surge[i] : null, time / 1e6]];
    });
    await this.map.show({ passes: [{ ...this.id, track }], stations: await allStations(), followsTracks: true });
  }

  async loadStretch() {
    const profile = /** @type {Profile} */ (this.profile);
    const group = this.groups[this.stretch.selectedIndex];
    const stored = group
      ? await get("view/echogram", { ...this.id, from: iso(group[0] - 1000), to: iso(group[group.length - 1] + 1000) })
      : [];
    if (group !== this.groups[this.stretch.selectedIndex]) return;
    this.rows = stored.map(decode);
    for (const row of this.rows) {
      const index = nearest(profile.time, row.time);
      Object.assign(row, { gate: profile.gate[index], coast: profile.coast_km[index] });
    }
    this.pictures.hidden = !this.rows.length;
    this.empty.hidden = this.rows.length > 0;
    this.empty.textContent = profile.remarks.every(([, , flags]) => flags.includes("no-waveform"))
      ? "This product has no waveforms, so there is no echogram. The heights come from the agency's ranges."
      : "Echograms are kept only near a coast and in stations. Add a station to keep them for a place on this track.";
    const repaired = this.rows.some((row) => row.repairedGates.some(Boolean));
    this.titles[1].textContent = repaired ? "Repaired" : "Repaired: no gate was replaced";
    this.slider.max = String((this.rows.length || profile.rows) - 1);
    this.paint();
    // Start on the good record with most to show.
    const worth = this.rows.map((row) =>
      profile.remarks[profile.remark[nearest(profile.time, row.time)]][0] === "good"
        ? 1 + row.repairedGates.filter(Boolean).length
        : 0,
    );
    if (this.rows.length) this.pointAtRow(worth.indexOf(Math.max(...worth)));
    else this.point(0);
  }

  paint() {
    this.panels.forEach((panel) => panel.show(this.rows, this.ownPeak.checked, this.marks.checked));
  }

  /** @param {number} row */
  pointAtRow(row) {
    this.point(nearest(/** @type {Profile} */ (this.profile).time, this.rows[row].time));
  }

  /** @param {number} index of a record of the pass */
  point(index) {
    const profile = /** @type {Profile} */ (this.profile);
    const row = this.rows.findIndex((one) => Math.abs(one.time - profile.time[index]) < 2000);
    if (row >= 0 || !this.rows.length) this.slider.valueAsNumber = this.rows.length ? row : index;
    this.panels.forEach((panel) => panel.select(row));
    this.record.show(profile, index, this.rows[row]);
  }

  /** @param {number} index of a record of the pass */
  jump(index) {
    const profile = /** @type {Profile} */ (this.profile);
    const start = profile.pictured[nearest(profile.pictured, profile.time[index])];
    const wanted = this.groups.findIndex((group) => group.includes(start));
    if (wanted < 0 || wanted === this.stretch.selectedIndex) return;
    this.stretch.selectedIndex = wanted;
    this.loadStretch();
  }
}
