import { sleep } from "./api.js";

/** Runs one request at a time, so that a slow reply never overwrites a newer one. */
export class Latest {
  #controller;

  cancel() {
    this.#controller?.abort();
  }

  /** After `delay` ms, calls `ask(signal)`; then `show` or `fail`, unless another run has begun since. */
  async run({ ask, show, fail, delay = 0 }) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    try {
      if (delay) await sleep(delay);
      if (signal.aborted) return;
      const reply = await ask(signal);
      if (!signal.aborted) show(reply);
    } catch (error) {
      if (!signal.aborted) fail(error);
    }
  }
}
