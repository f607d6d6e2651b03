import { alertList } from "./alerts.js";
import { get, SEVERITIES } from "./api.js";
import { back, counted, fill, h, soft } from "./dom.js";

/** @import {Alert, Desk, View} from "./api.js" */

const MOST_ALERTS = 1000;

/** @returns {View} every alert of a time range */
export function history() {
  const [from, to] = [h("input", { type: "date" }), h("input", { type: "date" })];
  const least = h(
    "select",
    { "aria-label": "Least severity" },
    ...SEVERITIES.map((severity, i) => h("option", { value: String(i) }, `${severity} and worse`)),
  );
  const list = h("div", { class: "history" });
  const controls = h(
    "div",
    { class: "controls" },
    h("label", {}, "Measured from ", from),
    h("label", {}, "to ", to),
    least,
  );
  controls.addEventListener("change", () => dispatchEvent(new Event("noted")));

  async function refresh() {
    /** @type {(day: HTMLInputElement, time: string) => string} */
    const moment = (day, time) => (/^[12]\d{3}-/.test(day.value) ? `${day.value}T${time}Z` : "");
    /** @type {[Alert[], Desk]} */
    const [alerts, desk] = await Promise.all([
      get("api/v1/alerts", { from: moment(from, "00:00:00"), to: moment(to, "23:59:59.999"), limit: MOST_ALERTS }),
      get("view/desk"),
    ]);
    const shown = alerts.filter((alert) => SEVERITIES.indexOf(alert.severity) >= Number(least.value));
    fill(
      list,
      soft(
        `${counted(shown.length, "alert")}, the newest first.`,
        alerts.length === MOST_ALERTS && " There are more: narrow the range.",
      ),
      alertList(shown, desk),
    );
  }
  const element = h(
    "div",
    {},
    h("div", { class: "title" }, back(), h("h1", {}, "Alert history")),
    h("section", { class: "card" }, controls, list),
  );
  return { element, title: "Alert history", refresh, follows: (kind) => kind === "alert" || kind === "clock" };
}
