/** A worker, which answers the page's calls one at a time. */

import { TerrainError } from "terrain-kit";

import { initOnDemand, MissingPart } from "../parts.js";
import { catalogue } from "./catalogue.js";
import { chunk, start } from "./chunks.js";
import { draw, readPicture, readWindow, tile } from "./pictures.js";
import type { Calls, Reply, Request } from "./protocol.js";
import { save } from "./save.js";

const calls: Calls = { catalogue, draw, readPicture, readWindow, tile, start, chunk, save };

// A call that waits for a bitmap must not have its map freed by the next one.
let turn = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  turn = turn.then(() => answer(data));
});

async function answer({ id, name, args }: Request): Promise<void> {
  try {
    await initOnDemand();
    const value: unknown = await (calls[name] as (...args: unknown[]) => unknown)(...args);
    postMessage({ id, value } satisfies Reply, { transfer: movable(value) });
  } catch (error) {
    // A trap is how the module runs out of memory.
    const isTrap = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    // After a call that was cut short, nothing in the module can be trusted.
    const isFatal = isTrap || error instanceof MissingPart;
    const message = isTrap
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
