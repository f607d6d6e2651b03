import { h } from "./dom.js";

/** The service's token, if it asks for one. It is kept only while the page is open. */
let token = "";

/**
 * Posts, and asks for the token in `place` for as long as the service wants one.
 * @param {string} target
 * @param {HTMLElement} place
 * @param {File} [body]
 */
export async function post(target, place, body) {
  for (let asked = false; ; asked = true) {
    const response = await fetch(target, {
      method: "POST",
      body,
      headers: token ? { Authorization: `Bearer ${token}` } : {},
    });
    if (response.status !== 401) return response;
    token = await ask(place, asked ? "That was not the token: " : "This needs the service's token: ");
  }
}

/**
 * @param {HTMLElement} place
 * @param {string} question
 * @returns {Promise<string>}
 */
function ask(place, question) {
  const input = h("input", { type: "password", autocomplete: "off", required: "", pattern: "[ -~]+" });
  const form = h("form", {}, h("label", {}, question, input), " ", h("button", {}, "Send"));
  place.replaceChildren(form);
  input.focus();
  return new Promise((resolve) =>
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      place.replaceChildren("Sending…");
      resolve(input.value.trim());
    }),
  );
}
