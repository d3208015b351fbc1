import * as wasm from "../wasm/terrain.js";
import { ask, call, flatten, toBytes, toJson } from "./module.js";
import { Preview } from "./preview.js";
import type * as types from "./types.js";

/** A finished map. Garbage collection frees it in time; `free` does so at once. */
export class World {
  readonly #map: wasm.World;

  private constructor(map: wasm.World) {
    this.#map = map;
  }

  /** @internal */
  static of(map: wasm.World): World {
    return new World(map);
  }

  /** Makes the map that a recipe stands for. */
  static generate(this: void, recipe: types.RecipeSource): World {
    return new World(call(() => wasm.World.generate(toBytes(recipe))));
  }

  /** Opens a map file as it stands, edits included. Any other file gives its recipe's map. */
  static load(this: void, file: types.Bytes | string): World {
    return new World(call(() => wasm.World.load(toBytes(file))));
  }

  /** Heights as a map, to erode, draw, check or save. */
  static fromHeights(this: void, heights: types.Grid, scale: types.HeightScale = {}): World {
    const [data, shape] = [Float32Array.from(heights.data), toJson(heights.shape)];
    return new World(call(() => wasm.World.from_heights(data, shape, describe(scale))));
  }

  /** Opens a height map. Its name tells the format only of `.r16`, `.r32`, `.raw` and `.hgt`. */
  static loadHeights(
    this: void,
    file: types.Bytes,
    name: string,
    options: types.HeightOptions = {},
  ): World {
    return new World(call(() => wasm.World.load_heights(toBytes(file), name, describe(options))));
  }

  /** A map from `fromHeights` or `loadHeights`, after erosion. */
  erode({ hardness, rainfall, keep, onProgress, ...rest }: types.ErosionOptions = {}): World {
    const number = (layer: unknown) => (typeof layer === "object" ? undefined : layer);
    const map = (layer?: number | ArrayLike<number>) =>
      typeof layer === "object" ? Float32Array.from(layer) : undefined;
    const recipe = {
      ...rest,
      kind: "heights",
      hardness: number(hardness),
      rainfall: number(rainfall),
    };
    // An exception must not cross the module, which would then never free what it holds.
    const thrown: unknown[] = [];
    const tell = (share: number) => {
      try {
        onProgress?.(share);
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length === 0;
    };
    try {
      return new World(
        call(() => this.#map.erode(toBytes(recipe), map(hardness), map(rainfall), map(keep), tell)),
      );
    } catch (error) {
      throw thrown.length > 0 ? thrown[0] : error;
    }
  }

  /** Where water goes on a map from `fromHeights`, `loadHeights` or `erode`. */
  route({ riverArea }: types.RouteOptions = {}): types.Routing {
    const { arrays, waters } = call(
      () => this.#map.route(riverArea) as { arrays: object; waters: string },
    );
    return { ...arrays, ...(JSON.parse(waters) as object) } as types.Routing;
  }

  /** The battle map cut from this land. Its recipe makes it again without this map. */
  battleMap(settings: types.CutSettings = {}): World {
    return new World(call(() => this.#map.battle_map(toBytes({ ...settings, kind: "hex" }))));
  }

  get kind(): string {
    return this.#map.kind();
  }

  /** The fingerprint of the map's content, as `terrain --digest` prints it. */
  get digest(): string {
    return this.#map.digest();
  }

  /**
   * The recipe with every default written out, or null for another program's map. That of a loaded
   * map is the one its file carried, which does not make it if `isEdited`.
   */
  get recipe(): types.Recipe | null {
    return ask(() => this.#map.recipe()) as types.Recipe | null;
  }

  /** Whether its file's recipe does not make it. No file of it then carries that recipe. */
  get isEdited(): boolean {
    return this.#map.is_edited();
  }

  /** Whether a recipe stood in for a file that cannot be read back, such as a picture. */
  get isRemade(): boolean {
    return this.#map.is_remade();
  }

  /** Whether `check` has anything to check. Noise, relf and hex heightmaps have no rule. */
  get hasRules(): boolean {
    return this.#map.has_rules();
  }

  get metadata(): types.Metadata {
    return ask(() => this.#map.metadata()) as types.Metadata;
  }

  /** The ways to draw this map, the default first. */
  get views(): string[] {
    return this.#map.views();
  }

  /** The extensions of the formats that can hold this map. */
  get formats(): string[] {
    return this.#map.formats();
  }

  /** The arrays of its `.npz` file, by name. */
  arrays(options: types.OutputOptions = {}): types.Arrays {
    return call(() => this.#map.arrays(toJson(options)) as types.Arrays);
  }

  /** The map in three dimensions: its ground, then any water. */
  meshes(options: types.OutputOptions = {}): types.Mesh[] {
    return call(() => this.#map.meshes(toJson(options)) as types.Mesh[]);
  }

  /** The trees and rocks that stand on its `meshes`. A window of over about 3 km² has none. */
  props(options: types.OutputOptions = {}): types.Prop[] {
    return call(() => this.#map.props(toJson(options)) as types.Prop[]);
  }

  /** The file that the command line would write for an extension in `formats`. */
  toBytes(format: string, options: types.OutputOptions = {}): Uint8Array<ArrayBuffer> {
    return call(() => this.#map.write(format, toJson(options)) as Uint8Array<ArrayBuffer>);
  }

  /**
   * Every file that the command line would write for `-o name`: tiles, weight maps and side files
   * too. If an engine takes no map of this size, they are of the nearest size that it does take.
   * An edited map cannot be resized, and is refused.
   */
  toFiles(name: string, options: types.OutputOptions = {}): types.Exported {
    return call(() => this.#map.export(name, toJson(options)) as types.Exported);
  }

  /** Its picture as plain pixels, with at most `side` of them on the longer side. */
  preview({ view, side = 2048 }: { view?: string; side?: number } = {}): Preview {
    return call(() => new Preview(this.#map, this.#map.preview(view, toJson(side))));
  }

  /** Every fault that makes the map unsound or unplayable. */
  check(): types.PlacedFinding[] {
    return ask(() => this.#map.check()) as types.PlacedFinding[];
  }

  /** What is at a hex's q and r, a point on an island, or else a column and row of the arrays. */
  at(point: types.Point): Record<string, types.Json> | null {
    return this.#query({ at: point }) as Record<string, types.Json> | null;
  }

  /** An island's region, by id. */
  region(id: number): types.Region | null {
    return this.#query({ region: id }) as types.Region | null;
  }

  /** The id of the island's region under each point, or -1 outside its bounds. */
  findRegions(points: readonly types.Point[] | Float64Array): Int32Array {
    return call(() => this.#map.find_regions(flatten(points, 2)[0]));
  }

  /** The ids of an island's regions that touch a rectangle. */
  regionsIn(min: types.Point, max: types.Point): number[] {
    return this.#query({ regions_in: { min, max } }) as number[];
  }

  /** The nearest place on one of an island's rivers. */
  nearestRiver(point: types.Point, maxDistance = Infinity): types.Hit | null {
    return this.#query({ nearest_river: reach(point, maxDistance) }) as types.Hit | null;
  }

  /** The nearest place on an island's coast. */
  nearestCoast(point: types.Point, maxDistance = Infinity): types.Hit | null {
    return this.#query({ nearest_coast: reach(point, maxDistance) }) as types.Hit | null;
  }

  /** One line, as the command line prints it. */
  toString(): string {
    return this.#map.summary();
  }

  /** Gives the map's memory back. Arrays and bytes that were taken from it stay good. */
  free(): void {
    this.#map.free();
  }

  #query(query: object): unknown {
    return ask(() => this.#map.query(toJson(query)));
  }
}

function describe(options: types.HeightOptions): string {
  const { cell, seaLevel, heightUnit, firstRow, ...rest } = options;
  const pair = typeof cell === "number" ? [cell, cell] : cell;
  const renamed = { sea_level: seaLevel, height_unit: heightUnit, first_row: firstRow };
  return toJson({ ...rest, cell: pair, ...renamed });
}

function reach(point: types.Point, distance: number): object {
  return { point, max_distance: distance === Infinity ? null : distance };
}
