import { passLink, stands, stationLink } from "./api.js";
import { h, minute, soft, tag } from "./dom.js";

/** @param {import("./api.js").Alert[]} alerts */
export function alertList(alerts) {
  if (!alerts.length) return soft("No alert. One appears here when a level crosses a station's threshold.");
  const items = alerts.map((alert) =>
    h(
      "li",
      {},
      tag(stands(alert) ? alert.severity : alert.state === "cancelled" ? "cancelled" : "expired"),
      " ",
      h("a", { href: stationLink(alert.station) }, alert.headline),
      h(
        "div",
        { class: "soft" },
        `${minute(alert.time)} · `,
        h("a", { href: passLink(alert) }, `${alert.mission} ${alert.cycle}/${alert.pass}`),
        ` · ${alert.status} · `,
        h("a", { href: `api/v1/alerts/${alert.id}.cap` }, "CAP"),
      ),
    ),
  );
  return h("ul", { class: "list scroll alerts" }, ...items);
}
