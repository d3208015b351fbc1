/** The workers that build chunks. */

import { clamp } from "../stage/camera.js";
import { Remote } from "../worker/remote.js";

/** Each has a cache of its own, and works out each continent for itself, so more would help little. */
const WORKERS = [2, 4] as const;

/** The calls that wait at each worker, so that it is not idle while the page draws a frame. */
const QUEUE = 4;

export class Pool {
  readonly #workers = Array.from(
    // One core is left to the page.
    { length: clamp(navigator.hardwareConcurrency - 1, ...WORKERS) },
    () => ({ remote: new Remote(), calls: 0 }),
  );

  get hasRoom(): boolean {
    return this.#workers.some(({ calls }) => calls < QUEUE);
  }

  /** Gives work to the worker that has the least. */
  async run<Result>(work: (remote: Remote) => Promise<Result>): Promise<Result> {
    const worker = this.#workers.reduce((a, b) => (b.calls < a.calls ? b : a));
    worker.calls++;
    try {
      return await work(worker.remote);
    } finally {
      worker.calls--;
    }
  }

  stop(): void {
    for (const { remote } of this.#workers) remote.stop();
  }
}
