/** What passes between the page and its workers. */

import type * as kit from "terrain-kit";

import type { Draft } from "../recipe/draft.js";
import type { Schema } from "../recipe/settings.js";

/** Where a map comes from. Every call names it, so a worker can be replaced at any time. */
export interface Source {
  draft: Draft;
  /** A map that no recipe gives, because it was edited or another program made it. */
  file?: File;
  /** The name of a file whose recipe this is, and whose own content cannot be read back. */
  standsInFor?: string;
}

/** The kind of a height map from a file. Its draft erodes the file, and does not replace it. */
export const HEIGHTS = "heights";

/** The views that are no picture: the map as a model, and its world as seen from within. */
export const SOLID = "3d";
export const FLY = "fly";

export interface Order {
  source: Source;
  /** The source is a link or a file, which has not been read yet. */
  isOpening?: boolean;
  /** What is wanted is the battle map at this place on the source's land. */
  cutAt?: kit.Point;
  /** The setting that has just been changed. */
  changed?: string;
  /** One of the map's views, `SOLID` or `FLY`. Any other gives the default. */
  view: string | undefined;
  /** The most pixels on a picture's longer side. */
  side: number;
}

export interface Drawing {
  source: Source;
  facts: Facts;
  view: string;
  /** The Fly view has none, as its own workers build what it shows. */
  body: { picture: Picture } | Model | undefined;
}

export interface Model {
  meshes: kit.Mesh[];
  props: kit.Prop[];
}

export interface Facts {
  kind: string;
  summary: string;
  digest: string;
  recipe: kit.Recipe | null;
  /** What had to be assumed about its file. */
  guesses: string[];
  views: string[];
  /** Those of `SOLID` and `FLY` that it has. */
  spatialViews: string[];
  formats: string[];
  /** Whether there is anything to check. */
  hasRules: boolean;
  /** The first findings, since a large map may have millions. */
  findings: kit.PlacedFinding[];
  findingCount: number;
  /** The settings that the others leave no use for. */
  unused: string[];
  arena: Arena | undefined;
  waves: Waves | undefined;
}

export interface Picture {
  bitmap: ImageBitmap;
  transform: kit.Transform | null;
  joinsUp: boolean;
  legend: kit.Preview["legend"];
}

/** Of an arena's metadata, what the page shows. Blue comes before red. */
export interface Arena {
  seed: number | string;
  template: string;
  variant: { transform: string; spawn: { blue: string; red: string } };
  biomes: Record<string, string>;
  spawns: [kit.Rect, kit.Rect];
  objective: kit.Rect;
  landmarks: { id: string; biome: string; bbox: kit.Rect }[];
  stats: { routes: ({ shortest: kit.Point[]; other: kit.Point[]; length: number } | null)[] };
  fixups: kit.Fixup[];
  /** The cells of its corridors, as runs along x. */
  corridorRuns: kit.Rect[];
}

/** What an engineer may change of a limitless world, as it stands. */
export interface Waves {
  vectors: Record<string, kit.Point[]>;
  lake_level: number;
}

export interface Catalogue {
  about: kit.About;
  schemas: Record<string, Schema>;
}

export interface Calls {
  catalogue(): Catalogue;
  draw(order: Order): Promise<Drawing>;
  /** What is under a point of the last picture, as shares of its width and height. */
  readPicture(share: kit.Point): kit.Readout | null;
  /** The picture of a window on an endless map. */
  tile(draft: Draft): Promise<Picture>;
  /** What is at a point of the map, which lies in the window of `draft`. */
  readWindow(draft: Draft, point: kit.Point): kit.Readout | null;
  /** A place on the ground of a draft's world, from which to set off. */
  start(draft: Draft, config: kit.StreamConfig): kit.Vector;
  chunk(draft: Draft, config: kit.StreamConfig, key: kit.ChunkKey): kit.Chunk;
  save(source: Source, name: string, options: kit.OutputOptions): Promise<Saved>;
}

export interface Saved {
  /** The file, or a zip archive if there are several. */
  file: File;
  importSettings: string | undefined;
}

export interface Request {
  id: number;
  name: keyof Calls;
  args: unknown[];
}

export type Reply =
  | { id: number; value: unknown }
  | { id: number; message: string; setting: string | undefined; isFatal: boolean };
