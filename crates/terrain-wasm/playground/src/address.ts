/** Keeps the recipe in the address, so that a link gives the map and Back undoes a change. */

import { messageOf } from "./dom.js";
import { warn } from "./notices.js";
import { fromLink, toLink, without, type Draft } from "./recipe/draft.js";
import type { Job } from "./session.js";
import { PLACE_KEYS, placeInLink, placeToLink, type Place } from "./stage/place.js";
import type { Drawing } from "./worker/protocol.js";

/** The key of an address that holds the view, which is no part of the recipe. */
const VIEW_KEY = "_view";

/** Changes to one setting that follow each other within this many milliseconds are one step. */
const PAUSE = 800;

let last = { changed: "", time: 0 };

/** A place that cannot be used is warned of, and left out. */
export function readAddress(): { draft: Draft; view: string | undefined; place?: Place } {
  const link = fromLink(location.hash);
  const map = { draft: without(link, VIEW_KEY, ...PLACE_KEYS), view: link[VIEW_KEY] };
  try {
    return { ...map, place: placeInLink(link) };
  } catch (error) {
    warn(`The link's place was not used: ${messageOf(error)}`);
    return map;
  }
}

/** There is none for a map that only its file gives. */
export function linkTo({ source, facts, view }: Drawing, place?: Place): string {
  if (source.file) return "";
  const ofTheView = view !== facts.views[0] && { [VIEW_KEY]: view };
  return toLink({ ...source.draft, ...ofTheView, ...(place && placeToLink(place)) });
}

export function record(
  link: string,
  { cause, changed = "" }: Pick<Job, "cause" | "changed">,
): void {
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
