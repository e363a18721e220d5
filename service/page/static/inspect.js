// The inspection view: a STEP file drawn elsewhere is measured, and may be checked for the design's hoist.

import { multipart, requestJson } from "./api.js";
import { assumptionList } from "./assumptions.js";
import { button, card, chooseFile, el, fill, newId } from "./dom.js";
import { inspectedParts } from "./inspected-parts.js";
import { Latest } from "./latest.js";
import { Verdict, restsOn } from "./verdict.js";
import { capital, fileSize, fullNameOf, nameOf, withUnit } from "./words.js";

export function inspectView({ design }) {
  const [verdict, latest, results] = [new Verdict(), new Latest(), el("div.stack")];
  const [chosen, given, group] = [el("p"), el("dl.given"), newId()];
  const measure = el("input", { type: "radio", name: group, checked: true, onchange: inspect });
  const check = el("input", { type: "radio", name: group, onchange: inspect });
  const equaliser = el("input", { type: "checkbox", onchange: inspect });
  let file, inspectedFor;

  const spec = () => (check.checked ? JSON.stringify(design.form.body()) : "");

  function show(result) {
    const assumed = el("div.assumptions", { tabindex: -1 }, assumptionList(result));
    const judged = result.status !== "measured";
    // The assumed values get a line of their own.
    const words = result.verdict.replace(/ This verdict rests on .*?\.(?= |$)/, "");
    verdict.say(
      judged ? result.status : "none",
      capital(result.status),
      el("p.tally", words),
      restsOn(result, () => assumed.focus()),
    );
    fill(results, inspectedParts(result), result.spec && card("Assumptions", assumed));
  }

  function inspect() {
    if (!file) return;
    inspectedFor = spec();
    fill(results);
    verdict.waiting("Measuring…");
    const form = multipart({ file, spec: inspectedFor });
    latest.run({
      ask: (signal) => requestJson(`/v1/inspections?equaliser=${equaliser.checked}`, { form, signal }),
      show,
      fail: (problem) => verdict.fail(problem, null, inspect),
    });
  }

  function take(dropped) {
    file = dropped;
    fill(chosen, el("strong", file.name), " ", el("span.count", fileSize(file.size)));
    inspect();
  }

  const drop = el(
    "div.drop",
    el("p", "Drop a STEP file anywhere on the page, or"),
    button("Choose a file…", () => chooseFile(".step,.stp", take), "primary"),
    chosen,
  );
  const choices = el(
    "fieldset.choices",
    el("legend.unseen", "What to do with it"),
    el("label", measure, "Measure only"),
    el("label", check, "Also check it for the hoist in the design view"),
    given,
    el("label", equaliser, "Its sheaves are equalisers"),
  );
  verdict.say(
    "none",
    "No file yet",
    el("p", "The drums and sheaves in a part or an assembly are found and measured. The file is not stored."),
  );
  return {
    element: el(
      "div.with-inputs",
      el("section.inputs", { "aria-label": "Inputs" }, el("div.scrolls.padded", drop, choices)),
      el("div.sheet", verdict.element, results),
    ),
    take,
    link: () => "#inspect",
    show() {
      const unit = (key, text) => /^[\d.]+$/.test(text) && nameOf(key).unit;
      fill(
        given,
        [...design.form.values].map(([key, text]) => [
          el("dt", fullNameOf(key)),
          el("dd", withUnit(text, unit(key, text))),
        ]),
      );
      if (spec() !== inspectedFor) inspect();
    },
  };
}
