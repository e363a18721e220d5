// The usual reevings as radio buttons with pictures. Any other is typed into the reeving's own fields.

import { el, fill, newId } from "./dom.js";

const KINDS = { single: 1, twin: 2 };
const RATIOS = [1, 2, 3, 4];

export const fallsOf = (kind, ratio) => `${ratio * KINDS[kind]}/${KINDS[kind]}`;

export function reevingPicker(form) {
  const name = newId();
  const other = el("span.count");
  const choices = Object.keys(KINDS).flatMap((kind) =>
    RATIOS.map((ratio) => {
      const falls = fallsOf(kind, ratio);
      const onchange = () => form.change({ "reeving.kind": kind, "reeving.ratio": ratio });
      const radio = el("input.unseen", { type: "radio", name, onchange });
      form.watchers.push(() => {
        radio.checked = form.values.get("reeving.kind") === kind && form.values.get("reeving.ratio") === String(ratio);
      });
      return el("label", radio, el("img", { src: `static/reeving-${falls.replace("/", "-")}.svg`, alt: "" }), falls);
    }),
  );
  const picker = el("fieldset.reevings", el("legend", "Reeving", other), el("div", choices));
  form.watchers.push(() => {
    const typed = !picker.querySelector(":checked") && form.values.has("reeving.ratio");
    fill(other, typed ? "as given under Reeving, below" : "falls / rope ends on the drum");
  });
  return picker;
}
