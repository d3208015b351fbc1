/** Keeps one land for as long as its world stays the same, so that panning and zooming reuse its work. */

import { Field, generate, type World } from "terrain-kit";

import { toRecipe, without, type Draft } from "../recipe/draft.js";
import { LAND } from "../stage/travel.js";
import { checkSize } from "./drafts.js";

/** The settings that say what part of the world is shown, and how. */
const OF_THE_WINDOW = ["view", "at", "size", "step", "detail", "camera"];

let kept: { key: string; field: Field } | undefined;

/** The map of a draft of any kind. */
export function generateDraft(draft: Draft): World {
  const recipe = toRecipe(draft);
  checkSize(recipe);
  if (draft["kind"] !== LAND) return generate(recipe);
  const world = without(draft, ...OF_THE_WINDOW);
  const key = JSON.stringify(Object.entries(world).sort());
  if (kept?.key !== key) {
    const field = new Field(toRecipe(world));
    kept?.field.free();
    kept = { key, field };
  }
  return kept.field.generate(recipe);
}
