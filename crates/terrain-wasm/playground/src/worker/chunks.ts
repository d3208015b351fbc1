/** Builds the chunks of the Fly view, from one terrain that is kept while it stays the same. */

import { Terrain } from "terrain-kit";
import type { Chunk, ChunkKey, Recipe, StreamConfig, Vector } from "terrain-kit";

import { toRecipe, type Draft } from "../recipe/draft.js";

let kept: { key: string; terrain: Terrain } | undefined;

/** Whether a resolved recipe has a world to stream. Eroded noise is only a window. */
export function streams(recipe: Recipe | null): boolean {
  if (recipe?.kind === "noise") return !recipe["erode"];
  return ["land", "relf", "island"].includes(recipe?.kind ?? "");
}

export function start(draft: Draft, config: StreamConfig): Vector {
  return terrainOf(draft, config).start();
}

export function chunk(draft: Draft, config: StreamConfig, key: ChunkKey): Chunk {
  return terrainOf(draft, config).build(key);
}

function terrainOf(draft: Draft, config: StreamConfig): Terrain {
  const key = JSON.stringify([draft, config]);
  if (kept?.key !== key) {
    const terrain = new Terrain(toRecipe(draft), config);
    kept?.terrain.free();
    kept = { key, terrain };
  }
  return kept.terrain;
}
