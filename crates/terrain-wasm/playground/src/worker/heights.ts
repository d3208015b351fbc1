/** A height map from a file, with a draft that says how to read it and how to erode it. */

import { loadHeights, resolve, schema, TerrainError } from "terrain-kit";
import type { Point, Recipe, World } from "terrain-kit";

import { toRecipe, without, type Draft } from "../recipe/draft.js";
import type { Schema } from "../recipe/settings.js";
import { checkMemory } from "./drafts.js";
import { HEIGHTS } from "./protocol.js";

/** The most that erosion holds at once. */
const BYTES_PER_SAMPLE = 56;

/** What a file may not say about itself. These are in the draft, but are no part of a recipe. */
const SCALE: Record<string, Schema> = {
  cell: { type: "number", description: "The distance between samples, in metres." },
  sea_level: { type: "number", description: "All ground at or under this height is sea." },
};

/** A file is first shown as it stands. */
export const AS_IT_STANDS: Draft = { kind: HEIGHTS, amount: "0" };

export function heightsSchema(): Schema {
  const own: Schema = schema(HEIGHTS);
  return { ...own, properties: { ...own.properties, ...SCALE } };
}

export async function makeHeights(draft: Draft, file: File): Promise<World> {
  const recipe = erosionOf(draft);
  const [cell, seaLevel] = [numberIn(draft, "cell"), numberIn(draft, "sea_level")];
  const world = loadHeights(await file.arrayBuffer(), file.name, { cell, seaLevel });
  try {
    checkMemory(memoryOf(world));
  } catch (error) {
    world.free();
    throw error;
  }
  if (recipe["amount"] === 0) return world;
  try {
    return world.erode(recipe);
  } finally {
    world.free();
  }
}

/** The value of each setting, for the controls to show. */
export function settingsOfHeights(draft: Draft, world: World): Recipe {
  const { cell, sea_level } = world.metadata;
  const [across, up] = cell as unknown as Point;
  return { ...erosionOf(draft), cell: across === up ? across : undefined, sea_level };
}

export function memoryOf(world: World): number {
  const [columns, rows] = world.metadata["size"] as unknown as Point;
  return BYTES_PER_SAMPLE * columns * rows;
}

function erosionOf(draft: Draft): Recipe {
  return resolve(toRecipe(without(draft, ...Object.keys(SCALE))));
}

function numberIn(draft: Draft, path: string): number | undefined {
  const text = draft[path];
  if (text === undefined) return undefined;
  if (Number.isFinite(Number(text))) return Number(text);
  throw new TerrainError(`${path} is "${text}", but must be a number`, path);
}
