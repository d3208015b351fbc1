/** The shapes of the plain data that the package takes and gives. */

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** A whole number or a word. Give a number above 2^53 as a `bigint` or a string. */
export type Seed = number | bigint | string;

export type Point = readonly [x: number, y: number];

/** The whole input of a map. Only `kind` must be given; `schema(kind)` lists the rest. */
export interface Recipe {
  kind: string;
  seed?: Seed;
  revision?: number;
  [setting: string]: unknown;
}

/** A recipe, its TOML or JSON text, or the bytes of any file that carries one. */
export type RecipeSource = Recipe | string | Bytes;

export type Bytes = Uint8Array | ArrayBuffer;

export interface About {
  version: string;
  /** The instruction set of the noise kernels. */
  vector_level: string;
  kinds: { name: string; description: string; views: string[] }[];
  formats: { extension: string; description: string }[];
  /** The names that `OutputOptions.engine` takes. */
  engines: string[];
}

/** Choices about a file that are no part of the map. */
export interface OutputOptions {
  /** One of `World.views`. */
  view?: string;
  /** Pixels or samples along the side of an island. */
  resolution?: number;
  /** `height` makes a PNG file a height map, `biomes` weight maps, and `slope`, `flow`, `sediment`, `water` or `masks` grey masks. Others pick a GeoJSON layer. */
  layer?: string;
  /** The engine whose sizes and row order a height map must have. */
  engine?: string;
  /** The columns and rows of files to split a height map or weight map into, for `toFiles`. */
  tiles?: readonly [columns: number, rows: number];
  /** Metres to one of the map's own units, in meshes and height maps. */
  scale?: number;
  /** The width of a picture's file in pixels. Its height follows. */
  width?: number;
  /** What a PDF file is printed on: `a4` by default, `a3`, `letter`, `tabloid`, or one `sheet`. */
  paper?: string;
}

export interface Exported {
  files: { name: string; bytes: Uint8Array<ArrayBuffer> }[];
  /** If an engine was named, what to enter in its import dialog. */
  importSettings: string | undefined;
}

/** Rows of sRGB red, green, blue and opacity from the top, as `ImageData` takes them. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** As a canvas takes it: x and y go to `ax + cy + e` and `bx + dy + f`. */
export type Transform = [a: number, b: number, c: number, d: number, e: number, f: number];

/** What lies under a point of a preview, for people. The wording may change. */
export interface Readout {
  title: string;
  place: string;
  facts: [name: string, value: string][];
  /** The corners of its hex, region or cell, for the preview's `transform`. */
  outline: Point[];
  /** On land that a battle map can be cut from, the `at` of the one here. */
  at?: Point;
}

/** The settings of a `hex` recipe, spelt as in one. */
export interface CutSettings {
  /** The middle of the battle map, by default that of the land. */
  at?: Point;
  [setting: string]: unknown;
}

interface Shaped<Dtype, Data> {
  /** NumPy's name for the type. */
  dtype: Dtype;
  /** The slowest axis first: `[y, x]` or `[z, y, x]`. Row 0 has the lowest y. */
  shape: number[];
  data: Data;
}

/** An array that owns its buffer, so a worker can transfer it. */
export type NdArray =
  | Shaped<"bool" | "uint8", Uint8Array<ArrayBuffer>>
  | Shaped<"int8", Int8Array<ArrayBuffer>>
  | Shaped<"uint16", Uint16Array<ArrayBuffer>>
  | Shaped<"int16", Int16Array<ArrayBuffer>>
  | Shaped<"uint32", Uint32Array<ArrayBuffer>>
  | Shaped<"int32", Int32Array<ArrayBuffer>>
  | Shaped<"uint64", BigUint64Array<ArrayBuffer>>
  | Shaped<"int64", BigInt64Array<ArrayBuffer>>
  | Shaped<"float32", Float32Array<ArrayBuffer>>
  | Shaped<"float64", Float64Array<ArrayBuffer>>;

export type Arrays = Record<string, NdArray>;

/** The small facts about a map, which differ by kind. */
export interface Metadata {
  kind: string;
  /** For each array of codes, the name of each code. */
  legend: Record<string, string[]>;
  [fact: string]: Json;
}

/** Triangles with x east, y up and z south, wound counter-clockwise. */
export interface Mesh {
  /** `ground`, or `water`, which is blended by its colours' opacity. */
  kind: string;
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  /** sRGB red, green and blue, and opacity, for each vertex. */
  colors: Uint8Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
}

/** A small mesh that stands in many places, such as one variety of tree. */
export interface Prop {
  name: string;
  /** Its shape, with its foot at the origin. */
  mesh: Mesh;
  /** For each copy, the x, y and z of its foot, and the factor for its size. */
  positions: Float32Array<ArrayBuffer>;
  scales: Float32Array<ArrayBuffer>;
}

/** One breach of one rule. */
export interface Finding {
  rule: string;
  /** An error stops play, a warning spoils it, and a note may be meant. */
  severity: "error" | "warning" | "note";
  /** `"map"`, or an object with one key that says what sort of place it is. */
  place: string | Record<string, Json>;
  message: string;
  figures: Record<string, number>;
}

export interface PlacedFinding extends Finding {
  /** Its place, for a preview's `transform`: corners, two ends, one point, or none for the map. */
  outline: Point[];
}

/** A polygon of an island. */
export interface Region {
  id: number;
  centroid: Point;
  vertices: Point[];
  neighbors: number[];
  elevation: number;
  moisture: number;
  biome: string;
  is_ocean: boolean;
  is_lake: boolean;
}

/** The nearest place on an island's river or coast. */
export interface Hit {
  edge: number;
  point: Point;
  distance: number;
  river_flow: number;
}

/** The cells from `min` up to but not including `max`. */
export interface Rect {
  min: Point;
  max: Point;
}

/** Voxels as `[z, y, x]`. Whatever is not zero is solid. */
export interface Voxels {
  shape: readonly number[];
  data: Uint8Array;
}

/** Where 2 to 16 teams start, what they fight for, and what they move. */
export interface ArenaLayout {
  spawns: readonly Rect[];
  objective: Rect;
  /** The width and height of what must get about, in voxels. By default `[3, 4]`. */
  unit?: readonly [number, number];
  /** Walling off a square of this side must cut no team from the objective. By default 8. */
  blockade?: number;
  /** How much longer, in percent, one team's way may be than another's. By default 10. */
  tolerance?: number;
}

/** A layout for exactly two teams. */
export interface Layout extends ArenaLayout {
  spawns: readonly [Rect, Rect];
}

/** One change that repair made. */
export interface Fixup {
  rule: string;
  remedy: string;
  bbox: Rect;
  cells: number;
}

export interface Repair {
  /** A mended copy. New walls are 1, and other values are kept. */
  solid: Voxels;
  fixups: Fixup[];
  /** What could not be mended. */
  findings: Finding[];
}

/** Numbers by `[y, x]`, with row 0 in the south. A height of NaN is a cell with no data. */
export interface Grid {
  /** The rows, and then the columns. */
  shape: readonly number[];
  data: ArrayLike<number>;
}

export interface HeightScale {
  /** The distance between samples, or along x and y. If it is guessed, `metadata.guesses` says so. */
  cell?: number | Point;
  /** All ground at or under this height is sea. */
  seaLevel?: number;
}

/** What a height map's file may not say about itself. */
export interface HeightOptions extends HeightScale {
  /** The columns and rows of a `.r16`, `.r32` or `.raw` file. */
  size?: readonly [columns: number, rows: number];
  /** The heights of black and of white in a picture or a raw file, or of 0 and 1 in floats. */
  range?: readonly [black: number, white: number];
  /** The unit of the file's heights, such as `m` or `ft`. */
  heightUnit?: string;
  /** The edge that the file starts with. Unity exports the south first. */
  firstRow?: "north" | "south";
}

export interface ErosionOptions {
  /** From 0 to 1, and 0.5 by default. */
  amount?: number;
  seed?: Seed;
  /** From 0.01 to 100: one number, or one for each height. */
  hardness?: number | ArrayLike<number>;
  /** From 0 to 100: one number, or one for each height. */
  rainfall?: number | ArrayLike<number>;
  /** From 0 to 1: how far ridges may grow above the ground. */
  uplift?: number;
  /** One number for each height. Where it is not 0, the ground stays as it is. */
  keep?: ArrayLike<number>;
  /** Is told the share that is done. To stop the work, throw. */
  onProgress?: (share: number) => void;
}

export interface RouteOptions {
  /** The area at which a river starts: by default, as many cells as lie along half a side. */
  riverArea?: number;
}

export type Cell = [y: number, x: number];

/** Where water goes on a height map. */
export interface Routing {
  /** The heights with each hollow raised to its brim. */
  filled: Shaped<"float32", Float32Array<ArrayBuffer>>;
  /** The heights with a trench cut out of each hollow. */
  breached: Shaped<"float32", Float32Array<ArrayBuffer>>;
  /** 0 for east, 1 for north-east and so on to 7, or 8 where water leaves the map. */
  directions: Shaped<"uint8", Uint8Array<ArrayBuffer>>;
  /** The area that drains through each cell, its own included. */
  flow: Shaped<"float32", Float32Array<ArrayBuffer>>;
  /** A number from 1 for all the cells that leave the map at one place. */
  basins: Shaped<"uint32", Uint32Array<ArrayBuffer>>;
  /** Each runs downstream, with one Strahler order. */
  rivers: { cells: Cell[]; order: number; area: number; end: "sea" | "lake" | "river" | "edge" }[];
  lakes: { level: number; depth: number; outlet: Cell; cells: Cell[] }[];
}
