// What a search found: a table of the designs, or the one that came nearest to passing.

import { button, card, el, fill, table } from "./dom.js";
import { openSpec } from "./spec-file.js";
import { badge } from "./status.js";
import { RELATIONS, counted, number, percent, shown, toldApart } from "./words.js";

const FIRST_ROWS = 30;
const OBJECTIVES = {
  mass_kg: { head: "Mass", unit: "kg", best: "Lightest", digits: 4 },
  drum_torque_nm: { head: "Torque", unit: "N·m", best: "Least drum torque", digits: 4 },
  size_m3: { head: "Size", unit: "m³", best: "Smallest", digits: 3 },
  rope_life_cycles: { head: "Rope life", unit: "cycles", best: "Longest rope life", digits: 2, descending: true },
};

const twoLines = (first, second) => [el("p", first), el("p.help", second)];

function description(sizes) {
  const sheaves = sizes.sheave_pitch_diameter_mm && `sheaves Ø ${number(sizes.sheave_pitch_diameter_mm)}, `;
  return [
    el("strong", sizes.reeving),
    twoLines(`Ø ${shown(sizes.rope_diameter_mm, "mm")}`, `${sizes.rope_construction}, ${sizes.rope_grade_mpa}`),
    twoLines(`Ø ${number(sizes.drum_pitch_diameter_mm)} × ${shown(sizes.drum_length_mm, "mm")}`, [
      sheaves,
      `headroom ${number(sizes.headroom_mm)}`,
    ]),
  ];
}

function opener({ spec, dimensions }, label) {
  const name = `${dimensions.reeving} with a ${shown(dimensions.rope_diameter_mm, "mm")} rope`;
  return button(label, () => openSpec(spec), "plain", { "aria-label": `${label}: ${name}` });
}

function objective(design, key, unit) {
  const [value, { digits, descending }] = [design.objectives[key], OBJECTIVES[key]];
  // The life is an estimate, so more digits would claim too much.
  return value != null && descending
    ? `≈ ${shown(Number(value.toPrecision(digits)), unit)}`
    : shown(value, unit, digits);
}

const warned = ({ warnings }) =>
  warnings.length > 0 && el("span.warned", `${counted(warnings.length, "warning")}: ${warnings.join(", ")}`);

function row(design) {
  return [
    ...description(design.dimensions),
    ...Object.keys(OBJECTIVES).map((key) => objective(design, key)),
    twoLines(design.governing.title, [percent(design.governing), warned(design)]),
    opener(design, "Open"),
  ];
}

function winners(designs) {
  const tile = ([key, { best, unit }]) => {
    const design = designs.find((each) => each.best_in.includes(key));
    if (!design) return null;
    const { reeving, rope_diameter_mm: rope, rope_construction: construction } = design.dimensions;
    const words = el(
      "div",
      el("h3", best),
      el("p.value", objective(design, key, unit)),
      el("p.help", `${reeving}, ${shown(rope, "mm")} ${construction}`, warned(design)),
    );
    return el("section.card", words, opener(design, "Open"));
  };
  return el("div.winners", Object.entries(OBJECTIVES).map(tile));
}

export function foundDesigns(designs) {
  const holder = el("section.card.found", { "aria-label": "Designs found" });
  const draw = (by, most) => {
    const { descending } = OBJECTIVES[by];
    const order = (a, b) => ((a.objectives[by] ?? 0) - (b.objectives[by] ?? 0)) * (descending ? -1 : 1);
    const sorters = Object.entries(OBJECTIVES).map(([key, { head, unit }]) =>
      button(`${head}, ${unit}`, () => draw(key, most).focus(), "link"),
    );
    const showAll = () => {
      draw(by, Infinity);
      holder.querySelectorAll("td button")[most].focus();
    };
    fill(
      holder,
      table(
        ["Reeving", "Rope", "Drum", ...sorters, "Governed by", ""],
        [...designs].sort(order).slice(0, most).map(row),
        3,
      ),
      designs.length > most && el("p.foot", button(`Show all ${number(designs.length)}`, showAll)),
    );
    const active = sorters[Object.keys(OBJECTIVES).indexOf(by)];
    active.parentElement.setAttribute("aria-sort", descending ? "descending" : "ascending");
    return active;
  };
  draw("mass_kg", FIRST_ROWS);
  return [designs.length > 1 && winners(designs), holder];
}

export function nearestMiss(nearest) {
  const unmet = nearest.unmet.map((each) => {
    const [value, limit] = toldApart(each.value, each.limit, each.unit);
    const share = each.missed_by_percent != null && ` (${shown(each.missed_by_percent, "%", 2)})`;
    return [
      badge("fail"),
      each.title,
      value,
      `${RELATIONS[each.relation] ?? ""} ${limit}`,
      [el("strong", shown(each.missed_by, each.unit, 3)), share],
    ];
  });
  return card(
    "The nearest to passing",
    table(["", "Limit not met", "It has", "It needs", "Missed by"], unmet, 2),
    table(["Reeving", "Rope", "Drum", ""], [[...description(nearest.dimensions), opener(nearest, "Open")]], 3),
  );
}
