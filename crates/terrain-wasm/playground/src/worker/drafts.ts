/** Questions about a draft, which are all answered by asking the library to resolve variants. */

import { estimateMemory, resolve, schema, TerrainError } from "terrain-kit";
import type { Recipe, RecipeSource } from "terrain-kit";

import { isWithin, toRecipe, toText, valueAt, without, type Draft } from "../recipe/draft.js";
import { COMMON_KEYS, leaves, readSettings } from "../recipe/settings.js";
import type { Setting, Shape } from "../recipe/settings.js";

export const MEBIBYTE = 2 ** 20;

/** The last map is kept until the next is whole, so a tab must hold two of these. */
const MOST_MEMORY = 768 * MEBIBYTE;

const settingsByKind = new Map<string, Setting[]>();
const variantsByKind = new Map<string, Recipe[]>();

/** Refuses a recipe whose map a tab could not hold, before any of its memory is taken. */
export function checkSize(recipe: RecipeSource): void {
  checkMemory(estimateMemory(recipe));
}

export function checkMemory(needed: number): void {
  if (needed <= MOST_MEMORY) return;
  const [asked, most] = [needed, MOST_MEMORY].map((it) =>
    Math.ceil(it / MEBIBYTE).toLocaleString("en"),
  );
  throw new TerrainError(
    `this map needs about ${String(asked)} MiB, and a tab is allowed ${String(most)}; ` +
      "the terrain command can make it",
  );
}

/** The draft of a resolved recipe, with only the settings that make a difference. */
export function shortestDraft(recipe: Recipe): Draft {
  const paths = [...COMMON_KEYS, ...settingsOf(recipe.kind).map(({ path }) => path)];
  const given = paths.filter((path) => valueAt(recipe, path) !== undefined);
  let draft: Draft = Object.fromEntries(given.map((path) => [path, toText(valueAt(recipe, path))]));
  const meaning = JSON.stringify(resolve(toRecipe(draft)));
  // A table goes whole if it can, since its parts may each differ from what the rest would imply.
  const tables = new Set(given.map((path) => path.replace(/\..*/, "")));
  for (const path of new Set([...tables, ...given])) {
    const shorter = without(draft, path);
    if (path !== "seed" && JSON.stringify(attempt(shorter)) === meaning) draft = shorter;
  }
  return draft;
}

/** Drops what a change has left no use for, such as the rivers of a map that is now a heightmap. */
export function withoutUnused(draft: Draft, changed: string): Draft {
  const unwanted = unwantedIn(draft);
  if (unwanted === undefined || isWithin(changed, unwanted)) return draft;
  const shorter = without(draft, unwanted);
  return Object.keys(shorter).length < Object.keys(draft).length
    ? withoutUnused(shorter, changed)
    : draft;
}

/** The settings that could not be given beside those of `draft`, which resolves to `recipe`. */
export function unusedSettings(draft: Draft, recipe: Recipe): string[] {
  const isUnused = ({ path, shape }: Setting) => {
    if (valueAt(recipe, path) !== undefined) return false;
    const unwanted = unwantedIn({
      ...draft,
      [path]: exampleOf(recipe.kind, path) ?? anyValue(shape),
    });
    return unwanted !== undefined && isWithin(path, unwanted);
  };
  return settingsOf(recipe.kind)
    .filter(isUnused)
    .map(({ path }) => path);
}

function settingsOf(kind: string): Setting[] {
  const settings = settingsByKind.get(kind) ?? leaves(readSettings(schema(kind)));
  settingsByKind.set(kind, settings);
  return settings;
}

/** The default that a setting has beside some choice of name, such as another style. */
function exampleOf(kind: string, path: string): string | undefined {
  const variants =
    variantsByKind.get(kind) ??
    settingsOf(kind)
      .flatMap(({ path, shape }) =>
        shape.is === "name" ? shape.choices.map(({ name }) => attempt({ kind, [path]: name })) : [],
      )
      .filter((it): it is Recipe => !(it instanceof TerrainError));
  variantsByKind.set(kind, variants);
  const value = variants.map((it) => valueAt(it, path)).find((it) => it !== undefined);
  return value === undefined ? undefined : toText(value);
}

function attempt(draft: Draft): Recipe | TerrainError {
  try {
    return resolve(toRecipe(draft));
  } catch (error) {
    if (error instanceof TerrainError) return error;
    throw error;
  }
}

function unwantedIn(draft: Draft): string | undefined {
  const outcome = attempt(draft);
  const isUnwanted =
    outcome instanceof TerrainError && outcome.message.includes("must be left out");
  return isUnwanted ? outcome.setting : undefined;
}

function anyValue(shape: Shape): string {
  switch (shape.is) {
    case "number":
      return String(shape.range.max ?? 1);
    case "numbers":
      return Array.from({ length: shape.length }, () => shape.range.min ?? 1).join();
    case "flag":
      return "true";
    case "name":
    case "names":
      return shape.choices[0]?.name ?? "";
    case "list":
      return "[]";
    default:
      return "{}";
  }
}
