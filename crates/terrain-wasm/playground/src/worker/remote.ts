/** The page's end of a worker. */

import type { Calls, Reply, Request } from "./protocol.js";

/** A call that the generators turned down. */
export class Refusal extends Error {
  readonly setting: string | undefined;

  constructor(message: string, setting?: string) {
    super(message);
    this.setting = setting;
  }
}

/** A call whose worker was stopped before it answered. */
export class Stopped extends Error {}

/** A worker that starts when it is first called, and again after it has been stopped. */
export class Remote {
  #worker: Worker | undefined;
  #lastId = 0;
  readonly #waiting = new Map<number, PromiseSettlers>();

  call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const request: Request = { id: ++this.#lastId, name, args };
    return new Promise((resolve, reject) => {
      this.#waiting.set(request.id, { resolve: resolve as (value: unknown) => void, reject });
      (this.#worker ??= this.#start()).postMessage(request);
    });
  }

  /** Ends the work under way, and gives all the worker's memory back. */
  stop(reason: Error = new Stopped()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }

  #start(): Worker {
    const worker = new Worker(new URL("./main.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", () => this.stop(new Error("the generators did not load")));
    worker.addEventListener("message", ({ data: reply }: MessageEvent<Reply>) => {
      const caller = this.#waiting.get(reply.id);
      if (!this.#waiting.delete(reply.id)) return;
      if ("value" in reply) {
        caller?.resolve(reply.value);
        return;
      }
      caller?.reject(new Refusal(reply.message, reply.setting));
      if (reply.isFatal) this.stop();
    });
    return worker;
  }
}

interface PromiseSettlers {
  resolve: (value: unknown) => void;
  reject: (reason: Error) => void;
}
