import { stationLink } from "./api.js";
import { ago, counted, fixed, h, minute, soft, table, tag } from "./dom.js";

/** @import {Desk, Overview, Rejection} from "./api.js" */

const MOST_MISSED = 5;

/**
 * Whether data is flowing: each feed's age, the overpasses whose data is late, and what was refused.
 * @param {Overview} state
 * @param {Desk} desk
 * @param {Rejection[]} rejected
 */
export function feedHealth(state, desk, rejected) {
  const shares = new Map(state.feeds.map((feed) => [feed.mission, 100 * feed.good_share]));
  return [
    desk.feeds.length
      ? table(
          ["Mission", "Newest measurement", "Last received", "Good, last 10 passes"],
          desk.feeds.map((feed) => [
            h("span", {}, feed.mission, " ", feed.overdue && tag("overdue"), feed.simulated && tag("simulated")),
            h("span", { title: minute(feed.measured) }, ago(state.now - Date.parse(feed.measured))),
            ago(state.now - feed.received),
            fixed(shares.get(feed.mission), 0, "%"),
          ]),
        )
      : soft("No data has arrived."),
    soft(`${counted(state.lag, "record")} waiting to be processed.`),
    ...desk.missed
      .slice(-MOST_MISSED)
      .map((one) =>
        soft(
          tag("overdue"),
          ` ${one.mission} ${one.cycle}/${one.pass} crossed `,
          h("a", { href: stationLink(one.station) }, one.station),
          ` at ${minute(one.time)}`,
        ),
      ),
    desk.missed.length > MOST_MISSED && soft(`${counted(desk.missed.length - MOST_MISSED, "more overdue crossing")}.`),
    rejected.length
      ? h(
          "ul",
          { class: "list scroll rejected" },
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
