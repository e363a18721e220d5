// The reeving diagram and the fleet-angle plots, as the server drew them.

import { button, card, el, fill } from "./dom.js";
import { figure } from "./markup.js";
import { capital } from "./words.js";

export class Figures {
  element = el("div.figures");
  /** The plot that the user chose. Until then, the one nearest its limit shows. */
  #chosen;

  show({ figures, result }) {
    const [reeving, ...plots] = figures;
    const use = (plot) => result.checks.find((check) => check.id === plot.id)?.utilisation ?? 0;
    const worst = plots.reduce((a, b) => (use(b) > use(a) ? b : a), plots[0]);
    const frame = el(
      "div.picture",
      plots.length === 0 && el("p.empty", "The rope hangs freely, so it has no fleet angle."),
    );
    const select = (plot) => {
      fill(frame, figure(plot.svg));
      buttons.forEach((each, place) => each.setAttribute("aria-pressed", plots[place] === plot));
    };
    const buttons = plots.map((plot) =>
      button(capital(plot.id.split(".")[1]), () => {
        this.#chosen = plot.id;
        select(plot);
      }),
    );
    if (worst) select(plots.find((plot) => plot.id === this.#chosen) ?? worst);
    fill(
      this.element,
      card("Reeving", el("div.picture", figure(reeving.svg))),
      el("section.card", el("div.head", el("h2", "Fleet angle"), el("div.segments", buttons)), frame),
    );
  }
}
