/** What a visitor asks of the library up to the first map of a kind. It is no part of the page. */

import { init } from "terrain-kit";

import load from "../../wasm/terrain.js";
import type { Draft } from "./recipe/draft.js";
import { FIRST_WINDOW, LAND } from "./stage/travel.js";
import { catalogue } from "./worker/catalogue.js";
import { draw, readPicture } from "./worker/pictures.js";

/** How many seeds, since each map takes some ways through the code that others do not. */
const SEEDS = 4;

/** An arena has four of its twelve biomes, and a few of many set pieces. */
const ARENA_SEEDS = 20;

/** Links to the land are of any scale. Most of these are small, as a window is slow to make. */
const LANDS: Draft[] = [
  { seed: "3", ...FIRST_WINDOW },
  { seed: "3", size: "200,160", step: "8" },
  { seed: "1", size: "400,300", step: "256" },
  { seed: "2", size: "64,64", step: "1" },
];

/** The longer side of the picture, for a screen that needs it shrunk and one that does not. */
const SIDES = [300, 1024];

/** Loads a module, and gives its exports and the names of its kinds. */
export async function start(module: WebAssembly.Module): Promise<[object, string[]]> {
  const exports = await load({ module_or_path: module });
  await init();
  return [exports, catalogue().about.kinds.map(({ name }) => name)];
}

export async function visit(kind: string): Promise<void> {
  const length = kind === "voxel" ? ARENA_SEEDS : SEEDS;
  const seeds = Array.from({ length }, (_, seed) => ({ seed: String(seed) }));
  for (const [turn, settings] of (kind === LAND ? LANDS : seeds).entries()) {
    const draft = { kind, ...settings };
    const side = SIDES[turn % SIDES.length] ?? 0;
    await draw({ source: { draft }, isOpening: true, view: undefined, side });
    readPicture([0.5, 0.5]);
  }
}
