// The figures by which one design is told from another.

import { el } from "./dom.js";
import { number, shown } from "./words.js";

export function dimensionTiles({ quantities, rope, drum, sheave, equaliser }) {
  const of = (id, digits) => quantities[id] && shown(quantities[id].value, quantities[id].unit, digits);
  const wheel = sheave ?? equaliser;
  const life = quantities["life.cycles"];
  const tiles = [
    ["Rope", `Ø ${shown(rope.diameter_mm, "mm")}`, `${rope.construction}, ${rope.grade_mpa}`],
    [
      "Drum",
      `Ø ${number(drum.pitch_diameter_mm)} × ${shown(drum.length_mm, "mm")}`,
      `wall ${shown(drum.wall_mm, "mm")}, ${drum.material}`,
    ],
    wheel && [
      sheave ? "Sheaves" : "Equaliser",
      `Ø ${shown(wheel.pitch_diameter_mm, "mm")}`,
      `bearings ${wheel.bearing.name}`,
    ],
    ["Rope force", of("rope.force"), `safety factor ${of("rope.safety_factor", 3)}`],
    ["Drum torque", of("drum.torque", 4), `${of("drum.power", 3)}, ${of("drum.speed", 3)}`],
    [
      "Rope life",
      ...(life ? [`≈ ${number(Number(life.value.toPrecision(2)))}`, "cycles, an estimate"] : ["–", "not estimated"]),
    ],
  ];
  return tiles
    .filter(Boolean)
    .map(([name, value, detail]) => el("div", el("dt", name), el("dd.value", value), el("dd", detail)));
}
