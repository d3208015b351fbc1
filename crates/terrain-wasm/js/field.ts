import * as wasm from "../wasm/terrain.js";
import { ask, call, flatten, toBytes, toJson } from "./module.js";
import type { Arrays, Metadata, RecipeSource } from "./types.js";

/**
 * The continuous terrain behind a `noise`, `relf` or `island` recipe, to sample anywhere. The
 * recipe's own `at` and `size` play no part. Only noise takes a third dimension.
 */
export class Field {
  readonly #field: wasm.Field;

  constructor(recipe: RecipeSource) {
    this.#field = call(() => new wasm.Field(toBytes(recipe)));
  }

  /** The legends; for `relf`, also the `vectors`, `levels` and `lake_level` that the seed gave. */
  get metadata(): Metadata {
    return ask(() => this.#field.metadata()) as Metadata;
  }

  /** `size` points on each axis, `step` apart, from the south-west corner `at`. */
  window(at: readonly number[], size: readonly number[], step = 1): Arrays {
    return call(() => this.#field.window(Float64Array.from(at), toJson(size), step) as Arrays);
  }

  /** Scattered points: a list of them, or one run of numbers with `dimensions` to a point. */
  points(points: readonly (readonly number[])[] | Float64Array, dimensions?: 2 | 3): Arrays {
    return call(() => this.#field.points(...flatten(points, dimensions)) as Arrays);
  }

  /** Gives its memory back at once. */
  free(): void {
    this.#field.free();
  }
}
