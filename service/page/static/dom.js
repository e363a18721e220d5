// Builds elements. A string is always a text node, so nobody's words can become markup.

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `el("p.note", {title: "…", onclick}, "words", child)`. False, null and empty children are left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...present(children));
}

export function button(label, onclick, kind = "plain", attributes = {}) {
  return el(`button.${kind}`, { type: "button", onclick, ...attributes }, label);
}

let ids = 0;
export const newId = () => `id-${++ids}`;

/** Columns from `firstNumber` on are set as numbers. */
export function table(heads, rows, firstNumber = Infinity) {
  const kind = (column) => (column >= firstNumber ? ".number" : "");
  return el(
    "table",
    el(
      "thead",
      el(
        "tr",
        heads.map((head, column) => el(`th${kind(column)}`, { scope: "col" }, head)),
      ),
    ),
    el(
      "tbody",
      rows.map((row) =>
        el(
          "tr",
          row.map((cell, column) => el(`td${kind(column)}`, [cell])),
        ),
      ),
    ),
  );
}

export const card = (title, ...content) => el("section.card", el("div.head", el("h2", title)), content);

export const busy = (words) => el("p.busy", { role: "status" }, words);

/** Greys out what belongs to earlier inputs, and takes it out of reach. */
export function setStale(element, stale) {
  element.classList.toggle("stale", stale);
  element.inert = stale;
}

/** A modal dialog, which is removed when it closes. */
export function dialog(title, ...content) {
  const id = newId();
  const close = button("✕", () => box.close(), "icon", { "aria-label": "Close" });
  const box = el(
    "dialog",
    { "aria-labelledby": id, onclose: () => box.remove() },
    el("h2", { id }, title),
    content,
    close,
  );
  document.body.append(box);
  box.showModal();
  return box;
}

let noticeTimer;
export function notify(words) {
  const notice = document.getElementById("notice");
  fill(notice, el("p", words));
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => fill(notice), 5000);
}

export function saveFile(name, blob) {
  const url = URL.createObjectURL(blob);
  el("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function chooseFile(accept, use) {
  const input = el("input", { type: "file", accept, onchange: () => input.files[0] && use(input.files[0]) });
  input.click();
}
