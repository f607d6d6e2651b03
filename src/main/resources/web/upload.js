import { address } from "./api.js";
import { button, h } from "./dom.js";

import { post } from "./token.js";

/**
 * Sends a product file, and tells how it went in a notice.
 * @param {File} file
 * @param {HTMLElement} notices
 */
export async function upload(file, notices) {
  const text = h("span", {}, `Sending ${file.name}…`);
  const notice = h(
    "div",
    { class: "notice" },
    text,
    button("Dismiss", () => notice.remove()),
  );
  notices.append(notice);
  try {
    const response = await post(address("api/v1/files", { name: file.name }), text, file);
    const answer = await response.json();
    if (response.ok) {
      /** @type {string[]} */
      const passes = answer.passes;
      text.replaceChildren(
        `${file.name}: ${answer.records.toLocaleString("en")} records taken. `,
        ...passes.slice(0, 3).map((key) => h("a", { href: `#/pass/${key}` }, `Open ${key} `)),
      );
      setTimeout(() => notice.remove(), 30000);
    } else {
      notice.classList.add("error");
      text.textContent = `Not processed. ${answer.error}`;
    }
  } catch {
    notice.classList.add("error");
    text.textContent = `${file.name} could not be sent. Zip it if it is a folder, and check that it is under the size limit and that the service is running.`;
  }
}
