/** Game terrain from a seed, with the same bits as the `terrain` command on any machine. */

import * as wasm from "../wasm/terrain.js";
import { ask, call, toBytes } from "./module.js";
import type { About, Json, Recipe, RecipeSource, Seed } from "./types.js";
import { World } from "./world.js";

export { checkArena, repairArena } from "./arena.js";
export type * from "./chunks.js";
export { erode, route } from "./erosion.js";
export { TerrainError } from "./errors.js";
export { Field } from "./field.js";
export type * from "./land.js";
export { init } from "./module.js";
export type { Preview } from "./preview.js";
export { modelMesh, Streamer, Terrain } from "./stream.js";
export type * from "./types.js";
export { World };

export const { fromHeights, generate, load, loadHeights } = World;

/** One recipe's map for each seed, made as the loop asks for it. */
export function* generateBatch(recipe: RecipeSource, seeds: Iterable<Seed>): Generator<World> {
  const resolved = resolve(recipe);
  for (const seed of seeds) yield generate({ ...resolved, seed });
}

/** Checks a recipe and writes out every default, without making its map. */
export function resolve(recipe: RecipeSource): Recipe {
  return ask(() => wasm.resolve(toBytes(recipe))) as Recipe;
}

/** Roughly the bytes that making, checking and drawing a recipe's map takes. */
export function estimateMemory(recipe: RecipeSource): number {
  return call(() => wasm.estimate_memory(toBytes(recipe)));
}

/** The JSON Schema of a kind's recipes, with the range, default and help of each setting. */
export function schema(kind: string): Record<string, Json> {
  return ask(() => wasm.schema(kind)) as Record<string, Json>;
}

/** The version, and the kinds and formats that it has. */
export function about(): About {
  return ask(wasm.about) as About;
}
