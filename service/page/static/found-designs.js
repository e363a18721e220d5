// What a search found: a table of the designs, or the one that came nearest to passing.

import { button, card, el, fill, table } from "./dom.js";
import { openSpec } from "./spec-file.js";
import { badge } from "./status.js";
import { RELATIONS, counted, number, percent, shown, toldApart } from "./words.js";

const OBJECTIVES = {
  mass_kg: { head: "Mass, kg", best: "lightest", digits: 4 },
  drum_torque_nm: { head: "Torque, N·m", best: "least", digits: 4 },
  size_m3: { head: "Size, m³", best: "smallest", digits: 3 },
  rope_life_cycles: { head: "Rope life, cycles", best: "longest", digits: 2, descending: true },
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

function objectiveCell(design, key) {
  const [value, { best, digits, descending }] = [design.objectives[key], OBJECTIVES[key]];
  // The life is an estimate, so more digits would claim too much.
  const text =
    value != null && descending ? `≈ ${number(Number(value.toPrecision(digits)))}` : shown(value, "", digits);
  return [el("p", text), design.best_in.includes(key) && el("span.best", best)];
}

function row(design) {
  const { governing, warnings } = design;
  const warned =
    warnings.length > 0 && el("span.warned", `; ${counted(warnings.length, "warning")}: ${warnings.join(", ")}`);
  return [
    ...description(design.dimensions),
    ...Object.keys(OBJECTIVES).map((key) => objectiveCell(design, key)),
    twoLines(governing.title, [percent(governing), warned]),
    opener(design, "Open"),
  ];
}

export function foundDesigns(designs) {
  const holder = el("section.card.found", { "aria-label": "Designs found" });
  const draw = (by) => {
    const { descending } = OBJECTIVES[by];
    const order = (a, b) => ((a.objectives[by] ?? 0) - (b.objectives[by] ?? 0)) * (descending ? -1 : 1);
    const sorters = Object.entries(OBJECTIVES).map(([key, { head }]) => button(head, () => draw(key).focus(), "link"));
    fill(
      holder,
      table(["Reeving", "Rope", "Drum", ...sorters, "Governed by", ""], [...designs].sort(order).map(row), 3),
    );
    const active = sorters[Object.keys(OBJECTIVES).indexOf(by)];
    active.parentElement.setAttribute("aria-sort", descending ? "descending" : "ascending");
    return active;
  };
  draw("mass_kg");
  return holder;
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
