/** Keeps the recipe in the address, so that a link gives the map and Back undoes a change. */

import { toLink } from "./recipe/draft.js";
import type { Job } from "./session.js";
import type { Drawing } from "./worker/protocol.js";

/** Changes to one setting that follow each other within this many milliseconds are one step. */
const PAUSE = 800;

let last = { changed: "", time: 0 };

/** There is none for a map that only its file gives. */
export function linkTo({ source, facts, view }: Drawing): string {
  return source.file ? "" : toLink(source.draft, view === facts.views[0] ? undefined : view);
}

export function record(drawing: Drawing, { cause, changed = "" }: Job): void {
  const link = linkTo(drawing);
  if (cause === "drag" || link === location.hash) return;
  const time = performance.now();
  const isRepeat = changed !== "" && changed === last.changed && time - last.time < PAUSE;
  const isStep = (cause === "choice" || cause === "file") && !isRepeat;
  last = { changed, time };
  history[isStep ? "pushState" : "replaceState"](
    null,
    "",
    location.pathname + location.search + link,
  );
}
