import { address } from "./api.js";
import { button, h } from "./dom.js";

/** The service's token, if it asks for one. It is kept only while the page is open. */
let token = "";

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
    const response = await fetch(address("api/v1/files", { name: file.name }), {
      method: "POST",
      body: file,
      headers: token ? { Authorization: `Bearer ${token}` } : {},
    });
    const answer = await response.json();
    if (response.status === 401) {
      text.replaceChildren(
        tokenForm(() => {
          notice.remove();
          upload(file, notices);
        }),
      );
    } else if (response.ok) {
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

/** @param {() => void} retry */
function tokenForm(retry) {
  const input = h("input", { type: "password", autocomplete: "off", required: "" });
  const form = h(
    "form",
    {},
    h("label", {}, "This service needs its token to take files: ", input),
    " ",
    h("button", {}, "Send"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    token = input.value.trim();
    retry();
  });
  return form;
}
