/** From a source to its map, and what the page shows about that. */

import { Field, load, resolve, TerrainError } from "terrain-kit";
import type { Point, Recipe, Rect, World } from "terrain-kit";

import { toRecipe } from "../recipe/draft.js";
import { streams } from "./chunks.js";
import { checkSize, shortestDraft, unusedSettings } from "./drafts.js";
import { AS_IT_STANDS, makeHeights, settingsOfHeights } from "./heights.js";
import { generateDraft } from "./land.js";
import {
  FLY,
  HEIGHTS,
  SOLID,
  type Arena,
  type Facts,
  type Source,
  type Waves,
} from "./protocol.js";

const MOST_FINDINGS = 500;

/** The height maps that only their names tell apart from other files. */
const HEADERLESS = /\.(r16|r32|raw|hgt)$/i;

export async function make({ draft, file }: Source): Promise<World> {
  if (file && draft["kind"] === HEIGHTS) return makeHeights(draft, file);
  if (file) return load(await file.arrayBuffer());
  return generateDraft(draft);
}

/** Reads a link or a file. A file is kept only if its recipe would give another map. */
export async function open({ draft, file }: Source): Promise<Source> {
  if (!file) return { draft: shortestDraft(resolve(toRecipe(draft))) };

  if (HEADERLESS.test(file.name)) return { draft: AS_IT_STANDS, file };
  const bytes = await file.arrayBuffer();
  const recipe = carriedRecipe(bytes);
  if (recipe) checkSize(recipe);
  const world = load(bytes);
  const { kind, isEdited, isRemade } = world;
  world.free();
  if (!recipe) return { draft: kind === HEIGHTS ? AS_IT_STANDS : { kind }, file };
  return {
    draft: shortestDraft(recipe),
    ...(isEdited && { file }),
    ...(isRemade && { standsInFor: file.name }),
  };
}

/** The source of the battle map at a place on the land of `source`. */
export async function cut(source: Source, at: Point): Promise<Source> {
  if (!source.file) {
    const from = JSON.stringify(toRecipe(source.draft));
    return { draft: { kind: "hex", seed: "0", at: at.join(), from } };
  }
  // No recipe makes this land, so the battle map's own has to hold the part that it needs.
  const land = await make(source);
  try {
    const map = land.battleMap({ at });
    const { recipe } = map;
    map.free();
    return { draft: shortestDraft(recipe ?? { kind: "hex" }) };
  } finally {
    land.free();
  }
}

/** If there is none to be read, `load` says whether that is a fault. */
function carriedRecipe(bytes: ArrayBuffer): Recipe | undefined {
  try {
    return resolve(bytes);
  } catch (error) {
    if (error instanceof TerrainError) return undefined;
    throw error;
  }
}

export function factsOf(world: World, { draft, file }: Source): Facts {
  const { kind, digest, views, formats, hasRules } = world;
  const isHeights = kind === HEIGHTS;
  const recipe = isHeights ? settingsOfHeights(draft, world) : world.recipe;
  const guesses = (isHeights ? world.metadata["guesses"] : []) as { text: string }[];
  const findings = world.check();
  return {
    kind,
    summary: String(world),
    digest,
    recipe,
    guesses: guesses.map(({ text }) => text),
    views,
    spatialViews: formats.includes("glb")
      ? [SOLID, ...(!file && streams(recipe) ? [FLY] : [])]
      : [],
    formats: formats.filter((format) => !file || format !== "toml"),
    hasRules,
    findings: findings.slice(0, MOST_FINDINGS),
    findingCount: findings.length,
    unused: isHeights ? [] : unusedSettings(draft, recipe ?? resolve(toRecipe(draft))),
    arena: kind === "voxel" ? arenaOf(world) : undefined,
    waves: kind === "relf" && recipe?.["view"] === "map" && !file ? wavesOf(recipe) : undefined,
  };
}

function arenaOf(world: World): Arena {
  const { shape = [], data = [] } = world.arrays()["corridor_mask"] ?? {};
  const [depth = 0, width = 0] = shape;
  const corridorRuns: Rect[] = [];
  for (let y = 0; y < depth; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      while (x < width && data[y * width + x]) x++;
      if (x > start) corridorRuns.push({ min: [start, y], max: [x, y + 1] });
    }
  }
  return { ...(world.metadata as unknown as Arena), corridorRuns };
}

function wavesOf(recipe: Recipe): Waves {
  const field = new Field(recipe);
  const waves = field.metadata as unknown as Waves;
  field.free();
  return waves;
}
