// Turns, zooms and shifts the view of an upright model, by pointer, wheel and keys.

const HOME = { around: 0.62, above: 0.26, zoom: 1, right: 0, up: 0 };
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export class Orbit {
  /** Angles are in radians. `right` and `up` are in heights of the view, at zoom 1. */
  constructor(element, onChange) {
    Object.assign(this, HOME, { onChange });
    const pointers = new Map();
    element.addEventListener("pointerdown", (event) => {
      element.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
    });
    element.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
    element.addEventListener("pointermove", (event) => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      pointers.set(event.pointerId, event);
      const other = [...pointers.values()].find((each) => each !== event);
      const span = (from) => Math.hypot(from.x - other.x, from.y - other.y) || 1;
      const [right, down] = [event.x - before.x, event.y - before.y].map((step) => step / element.clientHeight);
      if (other) this.zoomBy(span(event) / span(before));
      else this.#drag(right, down, event.shiftKey || event.buttons > 1);
    });
    element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.zoomBy(Math.exp(-clamp(event.deltaY, -120, 120) / 600));
      },
      { passive: false },
    );
    element.addEventListener("keydown", (event) => this.#press(event));
  }

  #press(event) {
    const step = { ArrowLeft: [-0.05, 0], ArrowRight: [0.05, 0], ArrowUp: [0, -0.05], ArrowDown: [0, 0.05] }[event.key];
    const zoom = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(step || zoom || event.key === "Home")) return;
    event.preventDefault();
    if (step) this.#drag(...step, event.shiftKey);
    else if (zoom) this.zoomBy(zoom);
    else this.set(HOME);
  }

  #drag(right, down, shifts) {
    if (shifts) this.set({ right: this.right - right / this.zoom, up: this.up + down / this.zoom });
    else this.set({ around: this.around - 3 * right, above: clamp(this.above + 3 * down, -1.5, 1.5) });
  }

  zoomBy(factor) {
    this.set({ zoom: clamp(this.zoom * factor, 0.2, 200) });
  }

  centre() {
    this.set({ zoom: 1, right: 0, up: 0 });
  }

  set(changes) {
    Object.assign(this, changes);
    this.onChange();
  }
}
