import { alertList } from "./alerts.js";
import { get, passLink, stands, stationLink } from "./api.js";
import { colourBar, GREY, SURGE, swatch } from "./colours.js";
import { ago, card, figures, fill, fixed, h, minute, soft, table, tag } from "./dom.js";
import { land } from "./land.js";
import { SeaMap, SURGE_LIMIT } from "./map.js";

/** @import {Alert, Overview, Pass, Rejection, Station, View} from "./api.js" */

/** @returns {View} */
export function overview() {
  const map = new SeaMap();
  const [heading, alerts, places, passes, feed] = [
    h("div", { class: "title" }),
    h("div"),
    h("div"),
    h("div", { id: "passes" }),
    h("div"),
  ];
  const key = h(
    "div",
    { class: "key" },
    colourBar("Surge", SURGE, `−${SURGE_LIMIT} m`, `+${SURGE_LIMIT} m`),
    swatch(GREY, "no surge known"),
    h("span", {}, "○ station"),
    h("span", {}, "▲ active alert"),
  );
  const element = h(
    "div",
    {},
    heading,
    h(
      "div",
      { class: "grid" },
      card(4, "Recent tracks", map.element, key),
      card(2, "Alerts", alerts, h("h2", {}, "Stations"), places),
      card(3, "Passes", passes),
      card(3, "Feed", feed),
    ),
  );

  async function refresh() {
    /** @type {[Overview, Alert[], Station[], Rejection[]]} */
    const [state, raised, stations, rejected] = await Promise.all([
      get("view/overview"),
      get("api/v1/alerts", { limit: 50 }),
      get("api/v1/stations"),
      get("api/v1/rejected", { limit: 10 }),
    ]);
    map.show({ passes: state.passes, stations, alerts: raised.filter(stands) });
    fill(
      heading,
      h("h1", {}, "Overview"),
      state.passes.some((pass) => pass.simulated) && h("span", { class: "tag simulated" }, "includes simulated data"),
    );
    fill(alerts, alertList(raised));
    fill(places, stationList(stations));
    fill(passes, passTable(state.passes));
    fill(feed, ...feedHealth(state, rejected));
    if (!map.rings.length) map.show({ rings: await land() });
  }
  return { element, title: "Overview", refresh, follows: () => true };
}

/** @param {Station[]} stations */
function stationList(stations) {
  if (!stations.length)
    return soft("No station is set, so there are no levels or alerts. Start the service with --stations FILE.");
  return h(
    "ul",
    { class: "list scroll stations" },
    ...stations.map((station) =>
      h(
        "li",
        {},
        h("a", { href: stationLink(station.name) }, station.name),
        " ",
        station.kind === "zone" && tag("zone"),
      ),
    ),
  );
}

/** @param {Pass[]} passes */
function passTable(passes) {
  if (!passes.length)
    return soft(
      "No pass has arrived. Drop a Jason, Sentinel-3, Sentinel-6, CryoSat-2 or SARAL product on this page, or put it in the inbox.",
    );
  return table(
    ["Mission, cycle/pass", "Measured", "Records", "Good", ""],
    passes.map((pass) => [
      h("a", { href: passLink(pass) }, `${pass.mission} ${pass.cycle}/${pass.pass}`),
      minute(pass.time),
      pass.records.toLocaleString("en"),
      fixed((100 * pass.good) / pass.records, 0, "%"),
      pass.simulated && tag("simulated"),
    ]),
  );
}

/**
 * @param {Overview} state
 * @param {Rejection[]} rejected
 */
function feedHealth(state, rejected) {
  const problems = Object.entries(state.problems);
  return [
    figures({
      Service: problems.length ? "not ready" : "ready",
      "Waiting to be processed": `${state.lag.toLocaleString("en")} records`,
    }),
    ...problems.map(([part, problem]) => h("p", { class: "notice error" }, `${part}: ${problem}`)),
    state.feeds.length > 0 &&
      table(
        ["Mission", "Last received", "Measured", "Good, last 10 passes"],
        state.feeds.map((feed) => [
          feed.mission,
          ago(state.now - feed.received),
          minute(feed.measured),
          fixed(100 * feed.good_share, 0, "%"),
        ]),
      ),
    rejected.length
      ? h(
          "ul",
          { class: "list rejected" },
          ...rejected.map((one) =>
            h(
              "li",
              {},
              tag("rejected"),
              " ",
              h("strong", {}, one.source),
              h("div", { class: "soft" }, `${minute(one.time)} · ${one.reason}`),
            ),
          ),
        )
      : soft("Nothing has been rejected."),
  ];
}
