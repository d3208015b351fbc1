/** A worker, which answers the page's calls one at a time. */

import { about, init, schema, TerrainError } from "terrain-kit";

import { chunk, start } from "./chunks.js";
import { heightsSchema } from "./heights.js";
import { draw, readPicture, readWindow, tile } from "./pictures.js";
import { HEIGHTS, type Calls, type Reply, type Request } from "./protocol.js";
import { save } from "./save.js";

const calls: Calls = {
  catalogue() {
    const offer = about();
    const schemas = Object.fromEntries(offer.kinds.map(({ name }) => [name, schema(name)]));
    return { about: offer, schemas: { ...schemas, [HEIGHTS]: heightsSchema() } };
  },
  draw,
  readPicture,
  readWindow,
  tile,
  start,
  chunk,
  save,
};

// A call that waits for a bitmap must not have its map freed by the next one.
let turn = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  turn = turn.then(() => answer(data));
});

async function answer({ id, name, args }: Request): Promise<void> {
  try {
    await init();
    const value: unknown = await (calls[name] as (...args: unknown[]) => unknown)(...args);
    postMessage({ id, value } satisfies Reply, { transfer: movable(value) });
  } catch (error) {
    // After a trap, which is how the module runs out of memory, nothing in it can be trusted.
    const isFatal = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    const message = isFatal
      ? "this needs more memory than a tab has; the terrain command can make it"
      : (error as Error).message;
    const setting = error instanceof TerrainError ? error.setting : undefined;
    postMessage({ id, message, setting, isFatal } satisfies Reply);
  }
}

/** The bitmaps and buffers in a value, which can be handed over without a copy. */
function movable(value: unknown): Transferable[] {
  if (value instanceof ImageBitmap) return [value];
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value ? Object.values(value).flatMap(movable) : [];
}
