/** Loading the WebAssembly module, and crossing into it. */

import load, { initSync } from "../wasm/terrain.js";
import { TerrainError } from "./errors.js";
import type { Bytes, RecipeSource } from "./types.js";

let isReady = false;
let loading: Promise<void> | undefined;

/**
 * Loads the module, by default from the file beside the package's code. A page or a worker must
 * await this once before any other call. Node need not.
 */
export function init(source?: string | URL | Response | Bytes | WebAssembly.Module): Promise<void> {
  loading ??= load(source === undefined ? undefined : { module_or_path: source }).then(
    () => {
      isReady = true;
    },
    (error: unknown) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

export function initNow(module: Uint8Array): void {
  initSync({ module });
  isReady = true;
}

/** Does `work` in the module, whose refusals are plain objects, and throws them as errors. */
export function call<T>(work: () => T): T {
  if (!isReady) throw new Error("terrain-kit is not loaded yet: await init() first");
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    const { message, setting } = thrown as { message: string; setting?: string };
    throw new TerrainError(message, setting);
  }
}

/** As `call`, for work that answers in JSON. */
export function ask(work: () => string): unknown {
  return JSON.parse(call(work));
}

/** JSON that loses nothing. The plain kind turns NaN into null, which would mean "the default". */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (key, item: unknown) => {
    if (key === "seed" && typeof item === "number" && Math.abs(item) > 2 ** 53) {
      const allowed = "a bigint or a string, as a number this large may have been rounded";
      throw new TerrainError(`seed is ${String(item)}, but must be ${allowed}`, "seed");
    }
    if (typeof item === "bigint") return String(item);
    if (typeof item === "number" && !Number.isFinite(item)) return String(item);
    return ArrayBuffer.isView(item) ? Array.from(item as Uint8Array) : item;
  });
}

export function toBytes(source: RecipeSource): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  return new TextEncoder().encode(typeof source === "string" ? source : toJson(source));
}

/** Points as one run of numbers, and how many each has. */
export function flatten(
  points: readonly (readonly number[])[] | Float64Array,
  dimensions?: number,
): [Float64Array, number] {
  const isFlat = points instanceof Float64Array;
  const each = dimensions ?? (isFlat ? undefined : points[0]?.length) ?? 2;
  if (isFlat ? points.length % each !== 0 : points.some((point) => point.length !== each)) {
    throw new TerrainError(`each point must have ${String(each)} coordinates`, "points");
  }
  return [isFlat ? points : Float64Array.from(points.flat()), each];
}
