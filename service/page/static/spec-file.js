// Opens and saves a spec as a file. The server reads it, so a file means here what it means on the command line.

import { requestJson } from "./api.js";
import { dialog, el, newId, notify, saveFile } from "./dom.js";
import { Latest } from "./latest.js";
import { flatten, linkTo } from "./values.js";
import { faults } from "./verdict.js";

export const SPEC_SUFFIXES = [".toml", ".json", ".yaml", ".yml"];
const CODE_PAGES = { cp1252: "Western European", cp1250: "Central European", cp1251: "Cyrillic" };
const opening = new Latest();

export function openSpec(spec) {
  location.hash = linkTo(spec.search || !spec.reeving?.ratio ? "search" : "design", flatten(spec));
}

function codePageChoice(onChoice) {
  const options = Object.entries(CODE_PAGES).map(([value, name]) => el("option", { value }, `${name} (${value})`));
  const select = el("select", { id: newId() }, options);
  const onsubmit = (event) => {
    event.preventDefault();
    onChoice(select.value);
  };
  return el(
    "form.row",
    { onsubmit },
    el("label", { for: select.id }, "Code page"),
    select,
    el("button.primary", "Open"),
  );
}

export function openSpecFile(file, encoding) {
  const query = new URLSearchParams({ name: file.name.slice(-200), ...(encoding && { encoding }) });
  opening.run({
    ask: (signal) => requestJson(`/v1/specs?${query}`, { bytes: file, signal }),
    show: (spec) => {
      openSpec(spec);
      notify(`Opened ${file.name}.`);
    },
    fail: (problem) => {
      const again = (chosen) => {
        box.close();
        openSpecFile(file, chosen);
      };
      const choice = problem.message.includes("code page") && codePageChoice(again);
      const box = dialog(
        `${file.name} was not opened`,
        faults(problem),
        choice,
        el("p.help", "Your inputs are as they were."),
      );
    },
  });
}

/** JSON's numbers, strings and lists are TOML's too. */
function asToml(spec) {
  const isTable = ([, value]) => value.constructor === Object;
  const lines = (entries) => entries.map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`).join("");
  const entries = Object.entries(spec);
  const tables = entries.filter(isTable).map(([name, table]) => `[${name}]\n${lines(Object.entries(table))}`);
  return [lines(entries.filter((entry) => !isTable(entry))), ...tables].join("\n");
}

export function fileStem({ part_number: partNumber, revision, name }) {
  const words = partNumber ? [partNumber, revision].filter(Boolean).join(" ") : (name ?? "");
  return (
    words
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60)
      .replace(/^-|-$/g, "") || "hoist"
  );
}

export function saveSpec(spec) {
  saveFile(`${fileStem(spec)}.toml`, new Blob([asToml(spec)], { type: "application/toml" }));
}
