import * as wasm from "../wasm/terrain.js";
import { ask, call, flatten, toBytes, toJson } from "./module.js";
import type * as land from "./land.js";
import type { Arrays, Metadata, Point, RecipeSource } from "./types.js";
import { World } from "./world.js";

/**
 * The continuous terrain behind a `land`, `noise`, `relf` or `island` recipe, to sample anywhere.
 * The recipe's own `at` and `size` play no part. Only noise takes a third dimension.
 *
 * Land keeps one cache for the field's life, and alone has the calls after `points`. It answers at
 * the recipe's `detail`. With none, a window has the detail of its step, and all else the finest.
 */
export class Field {
  readonly #field: wasm.Field;

  constructor(recipe: RecipeSource) {
    const source: unknown = recipe;
    this.#field =
      source instanceof wasm.Field ? source : call(() => new wasm.Field(toBytes(recipe)));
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

  /** The same land and cache at a level from 0, for whole continents, to 8, for walking. */
  withDetail(level: number): Field {
    const field: unknown = call(() => this.#field.with_detail(toJson(level)));
    return new Field(field as RecipeSource);
  }

  /** What `generate` makes of a recipe for another window or view of this land, from its cache. */
  generate(recipe: RecipeSource): World {
    return World.of(call(() => this.#field.generate(toBytes(recipe))));
  }

  /** The rivers of land in the area of `size` metres from the south-west corner `at`. */
  rivers(at: Point, size: Point): land.LandRiver[] {
    return this.#query({ rivers: [at, size] }) as land.LandRiver[];
  }

  /** The lakes in an area. */
  lakes(at: Point, size: Point): land.LandLake[] {
    return this.#query({ lakes: [at, size] }) as land.LandLake[];
  }

  /** The towns in an area. */
  towns(at: Point, size: Point): land.Town[] {
    return this.#query({ towns: [at, size] }) as land.Town[];
  }

  /** The roads that touch an area, and at the finest detail the streets. */
  roads(at: Point, size: Point): land.Road[] {
    return this.#query({ roads: [at, size] }) as land.Road[];
  }

  /** The buildings in an area, which only the finest detail has. */
  buildings(at: Point, size: Point): land.Building[] {
    return this.#query({ buildings: [at, size] }) as land.Building[];
  }

  /** The trees in an area of up to 16 square kilometres. */
  trees(at: Point, size: Point): land.Tree[] {
    return this.#query({ trees: [at, size] }) as land.Tree[];
  }

  /** The boulders in an area of up to 16 square kilometres. */
  boulders(at: Point, size: Point): land.Boulder[] {
    return this.#query({ boulders: [at, size] }) as land.Boulder[];
  }

  /** The way of water to the sea, with a height that never rises. */
  downstream(point: Point): land.Point3[] {
    return this.#query({ downstream: point }) as land.Point3[];
  }

  /** With the height of its water, or null if no river is within 1,500 km. */
  nearestRiver(point: Point): land.Point3 | null {
    return this.#query({ nearest_river: point }) as land.Point3 | null;
  }

  /** Null if there is none to be found. */
  nearestTown(point: Point): land.Town | null {
    return this.#query({ nearest_town: point }) as land.Town | null;
  }

  /** Null if no coast is within 1,500 km. */
  nearestCoast(point: Point): Point | null {
    return this.#query({ nearest_coast: point }) as Point | null;
  }

  /** A dry, gentle and open place near the origin. */
  start(): land.Point3 {
    return this.#query("start") as land.Point3;
  }

  /** Gives its memory back at once, but for a cache that another detail still shares. */
  free(): void {
    this.#field.free();
  }

  #query(query: unknown): unknown {
    return ask(() => this.#field.query(toJson(query)));
  }
}
