/** What is asked for and what is on show, with the worker that gets from one to the other. */

import type { Point } from "terrain-kit";

import { withSetting, type Draft } from "./recipe/draft.js";
import { HEIGHTS, type Drawing, type Order, type Source } from "./worker/protocol.js";
import { Stopped, type Remote } from "./worker/remote.js";

/** How long a map that is no longer wanted may keep the worker, in milliseconds. */
const PATIENCE = 3000;

/** The view of a battle map beside the place that it was cut from. */
const PLACE = "place";

/** Why a map is asked for. Only the first two are steps to go back to. */
export type Cause = "choice" | "file" | "link" | "drag" | "scroll" | "view";

export interface Job extends Omit<Order, "side"> {
  cause: Cause;
}

export interface Listener {
  sideFor(job: Job): number;
  busy(isBusy: boolean): void;
  drawn(drawing: Drawing, job: Job): void;
  refused(error: unknown, job: Job): void;
}

/** Changes one setting. Empty text restores its default. */
export type Change = (path: string, text: string, cause?: Cause) => void;

/** Draws one map at a time, and of those asked for meanwhile only the last. */
export class Session {
  readonly #remote: Remote;
  readonly #listener: Listener;
  #shown: Drawing | undefined;
  #running: { job: Job; since: number } | undefined;
  #next: Job | undefined;
  #timer: number | undefined;
  /** The view that was picked, which outlasts maps that do not have it. */
  #view: string | undefined;

  constructor(remote: Remote, listener: Listener) {
    this.#remote = remote;
    this.#listener = listener;
  }

  /** The last good map. */
  get shown(): Drawing | undefined {
    return this.#shown;
  }

  /** Whether another map has been asked for since the one in hand. */
  get isBehind(): boolean {
    return this.#next !== undefined;
  }

  /** Whether the map on show is the last that was asked for. */
  get isIdle(): boolean {
    return this.#running === undefined;
  }

  readonly change: Change = (path, text, cause = "choice") => {
    this.changeAll({ [path]: text }, cause);
  };

  /** Changes several settings as one step. A refusal is put down to the first. */
  changeAll(changes: Draft, cause: Cause, view = this.#view): void {
    const pending = this.#next ?? this.#running?.job;
    const base =
      pending && !pending.isOpening && !pending.cutAt ? pending.source : this.#shown?.source;
    if (!base) return;
    const entries = Object.entries(changes);
    const draft = entries.reduce((draft, change) => withSetting(draft, ...change), base.draft);
    const source = draft["kind"] === HEIGHTS ? { ...base, draft } : { draft };
    this.#ask({ source, changed: entries[0]?.[0], view, cause });
  }

  start(draft: Draft): void {
    this.#ask({ source: { draft }, view: this.#view, cause: "choice" });
  }

  /** Goes to the battle map at a place on the land that is on show. */
  cut(at: Point): void {
    if (!this.#shown) return;
    this.#ask({ source: this.#shown.source, cutAt: at, view: PLACE, cause: "choice" });
  }

  openLink(draft: Draft, view: string | undefined): void {
    this.#ask({ source: { draft }, isOpening: true, view, cause: "link" });
  }

  openFile(file: File): void {
    const source: Source = { draft: {}, file };
    this.#ask({ source, isOpening: true, view: undefined, cause: "file" });
  }

  /** Draws the map again, in another view or at the size that the stage now wants. */
  redraw(view = this.#view): void {
    const pending = this.#next ?? this.#running?.job;
    if (pending) this.#ask({ ...pending, view });
    else if (this.#shown) this.#ask({ source: this.#shown.source, view, cause: "view" });
  }

  #ask(job: Job): void {
    this.#next = job;
    this.#view = job.view;
    if (this.#running) {
      const left = this.#running.since + PATIENCE - performance.now();
      clearTimeout(this.#timer);
      // A new worker would have to work out again all the land that this one knows.
      if (job.cause === "scroll" && this.#running.job.cause === "scroll") return;
      this.#timer = window.setTimeout(() => this.#remote.stop(), left);
    } else {
      void this.#work();
    }
  }

  async #work(): Promise<void> {
    this.#listener.busy(true);
    for (let job = this.#next; job; job = this.#next) {
      // The listener may have asked for this one, which must not be stopped to make way for itself.
      clearTimeout(this.#timer);
      this.#next = undefined;
      this.#running = { job, since: performance.now() };
      await this.#draw(job);
    }
    this.#running = undefined;
    this.#listener.busy(false);
  }

  async #draw(job: Job): Promise<void> {
    const order = { ...job, side: this.#listener.sideFor(job) };
    const outcome = await this.#remote.call("draw", order).catch((error: unknown) => ({ error }));
    if (!("error" in outcome)) {
      this.#shown = outcome;
      this.#listener.drawn(outcome, job);
    } else if (!(outcome.error instanceof Stopped)) {
      this.#listener.refused(outcome.error, job);
      this.#goBack(job);
    }
  }

  /** The worker may have been replaced on the way, and with it the last good map. */
  #goBack(refused: Job): void {
    if (this.isBehind || !this.#shown) return;
    const { source, view } = this.#shown;
    this.#view = view;
    if (refused.cause !== "view") this.#next = { source, view, cause: "view" };
  }
}
