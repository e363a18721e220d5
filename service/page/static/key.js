// The API key. It is kept for this tab alone, and never goes into a link.

import { dialog, el, newId } from "./dom.js";

const NAME = "ropedrive-key";
const keyButton = document.getElementById("key");
let key = "";
let asking;

// A browser may forbid storage; the key then lasts until the page is left.
function remembering(use) {
  try {
    use(sessionStorage);
  } catch {}
}

export const storedKey = () => key;

/** Resolves to whether a key was entered. Requests that are refused together share one dialog. */
export function askForKey(refused) {
  keyButton.hidden = false;
  return (asking ??= new Promise((resolve) => {
    const id = newId();
    const input = el("input", { id, type: "password", autocomplete: "off", required: true, pattern: "\\s*[!-~]+\\s*" });
    const onsubmit = (event) => {
      event.preventDefault();
      key = input.value.trim();
      remembering((storage) => storage.setItem(NAME, key));
      box.close("entered");
    };
    const box = dialog(
      "API key",
      el("p", "This server needs a key, which its operator issues. It is kept in this tab only."),
      refused && el("p.error", { role: "alert" }, "The server refused that key."),
      el("form.row", { onsubmit }, el("label", { for: id }, "Key"), input, el("button.primary", "Use key")),
    );
    box.classList.add("asks-for-key");
    box.addEventListener("close", () => {
      asking = undefined;
      resolve(box.returnValue === "entered");
    });
  }));
}

remembering((storage) => (key = storage.getItem(NAME) ?? ""));
keyButton.hidden = !key;
keyButton.addEventListener("click", () => askForKey(false));
