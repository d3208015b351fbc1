/** Pictures and meshes, and what lies under a point of a picture. */

import { estimateMemory, TerrainError } from "terrain-kit";
import type { Point, Preview, Readout, World } from "terrain-kit";

import type { Draft } from "../recipe/draft.js";
import { MEBIBYTE, withoutUnused } from "./drafts.js";
import { memoryOf } from "./heights.js";
import { generateDraft } from "./land.js";
import { cut, factsOf, make, open } from "./maps.js";
import { HEIGHTS, SOLID } from "./protocol.js";
import type { Drawing, Facts, Model, Order, Picture, Source } from "./protocol.js";

/** A mesh takes several times the memory of its map, and then as much again to be shown. */
const MOST_MEMORY_IN_3D = 128 * MEBIBYTE;

/** More than any tile has, so that none is shrunk. */
const TILE_SIDE = 2048;

/** The map on show, which is kept for read-outs and for drawing in other ways. */
let held: { key: string; world: World; facts: Facts; preview?: Preview } | undefined;

export async function draw(order: Order): Promise<Drawing> {
  const source = await settle(order);
  const key = JSON.stringify([source.draft, source.file?.name, source.file?.lastModified]);
  const world = held?.key === key ? held.world : await make(source);
  const isNew = world !== held?.world;
  try {
    const facts = (isNew ? undefined : held?.facts) ?? factsOf(world, source);
    const views = [...facts.views, ...facts.spatialViews];
    const view = views.find((it) => it === order.view) ?? views[0] ?? "";
    const isSpatial = facts.spatialViews.includes(view);
    const preview = isSpatial ? undefined : world.preview({ view, side: order.side });
    const model = view === SOLID ? modelOf(world) : undefined;
    const body = preview ? { picture: await pictureOf(preview) } : model;
    held?.preview?.free();
    if (isNew) held?.world.free();
    held = { key, world, facts, preview };
    return { source, facts, view, body };
  } catch (error) {
    if (isNew && error instanceof TerrainError) world.free();
    throw error;
  }
}

export function readPicture([across, down]: Point): Readout | null {
  const preview = held?.preview;
  return preview?.at([across * preview.image.width, down * preview.image.height]) ?? null;
}

export function tile(draft: Draft): Promise<Picture> {
  return withPreview(draft, pictureOf);
}

export function readWindow(draft: Draft, [x, y]: Point): Readout | null {
  return withPreview(draft, (preview) => {
    if (!preview.transform) return null;
    const [a, b, c, d, e, f] = preview.transform;
    return preview.at([a * x + c * y + e, b * x + d * y + f]);
  });
}

async function settle({ source, isOpening, cutAt, changed }: Order): Promise<Source> {
  if (isOpening) return open(source);
  if (cutAt) return cut(source, cutAt);
  return changed === undefined
    ? source
    : { ...source, draft: withoutUnused(source.draft, changed) };
}

function withPreview<T>(draft: Draft, use: (preview: Preview) => T): T {
  const world = generateDraft(draft);
  const preview = world.preview({ side: TILE_SIDE });
  const result = use(preview);
  preview.free();
  world.free();
  return result;
}

async function pictureOf({ image, transform, joinsUp, legend }: Preview): Promise<Picture> {
  const bitmap = await createImageBitmap(new ImageData(image.data, image.width, image.height));
  return { bitmap, transform, joinsUp, legend };
}

function modelOf(world: World): Model {
  const { kind, recipe } = world;
  const memory = kind === HEIGHTS ? memoryOf(world) : recipe && estimateMemory(recipe);
  if (memory && memory > MOST_MEMORY_IN_3D) {
    throw new TerrainError("a map this large cannot be shown in 3D");
  }
  return { meshes: world.meshes(), props: world.props() };
}
