/** The shapes of what a `Streamer` and a `Terrain` take and give. */

import type { Mesh } from "./types.js";

/** In metres, with x east, y up and z south, as in WebGL. A map's `[x, y]` is `[x, -z]`. */
export type Vector = readonly [x: number, y: number, z: number];

/** How a world is cut into chunks. A `Streamer` and its `Terrain` must have the same. */
export interface StreamConfig {
  /** The metres that are covered round a viewer, from 100 to 200,000. By default 20,000. */
  viewDistance?: number;
  /** The metres between the finest vertices: a power of two from 0.25 to 64. By default 1. */
  cell?: number;
  /** The cells along a chunk: 16, 32, 64 or 128. By default 64. */
  cells?: number;
  /** A chunk splits when a viewer is within this many of its sides, from 0.5 to 4. By default 1. */
  detail?: number;
  /** Multiplies the trees and boulders kept at a distance, from 0 (none) to 4. By default 1. */
  plants?: number;
}

/** Names a chunk. It is text, so that it can be the key of a `Map` and go to a worker. */
export type ChunkKey = string;

/** Do all of it between two frames, and there is never a hole or a crack. */
export interface Update {
  /** Finished chunks to make visible. */
  show: ChunkKey[];
  /** Chunks to free, whether they are shown, hidden or still being built. */
  remove: ChunkKey[];
  /** How far the floating origin has moved, if it has. */
  shift: Vector | null;
}

/** A point of the ground that is drawn. */
export interface GroundHit {
  position: Vector;
  /** That of the triangle. */
  normal: Vector;
  /** The metres along the ray, or 0 from `ground`. */
  distance: number;
  /** Its chunk, and the level of that. */
  key: ChunkKey;
  level: number;
}

export type Model =
  "broadleaf" | "conifer" | "palm" | "acacia" | "bush" | "boulder" | "house" | "hall" | "barn";

/** The copies of one model in a chunk. Each is scaled, then turned, then moved. */
export interface Instances {
  model: Model;
  /** x, y and z of the middle of each foot. */
  positions: Float32Array<ArrayBuffer>;
  /** Radians about y, counter-clockwise from above. A building's front is its +z. */
  yaws: Float32Array<ArrayBuffer>;
  /** The factors along x, y and z for `modelMesh(model)`. */
  scales: Float32Array<ArrayBuffer>;
  /** Any byte, the same on every level, from which to choose among models of your own. */
  varieties: Uint8Array<ArrayBuffer>;
}

/** A square of the world. Its positions are from its `corner`, and any mesh but the ground may be empty. */
export interface Chunk {
  key: ChunkKey;
  /** 0 is the finest, and each level has twice the side of the last. */
  level: number;
  /** Its least x and z in the world, with a y of 0. */
  corner: Vector;
  /** In metres, and in cells. */
  side: number;
  cells: number;
  /**
   * The drawn ground, for a collider, at `[z * (cells + 1) + x]`. Each cell is split along the
   * diagonal from `(x + 1, z)` to `(x, z + 1)`.
   */
  heights: Float32Array<ArrayBuffer>;
  /** It has a vertex for each of `heights`, in that order. */
  ground: Mesh;
  /** Add it to a vertex's x and z for texture coordinates in metres, which repeat every 1,024. */
  uvOffset: readonly [u: number, v: number];
  /** The names of the materials, such as `grass` and `rock`. */
  materials: string[];
  /** For each vertex of the ground, a weight for each of `materials`. They sum to 255. */
  weights: Uint8Array<ArrayBuffer>;
  /** The sea, lakes and rivers, to be blended by their colours' opacity. */
  water: Mesh;
  roads: Mesh;
  bridges: Mesh;
  /** Trees, boulders and buildings, thinned as the level rises. */
  instances: Instances[];
  /** The same in their default shapes, as one mesh. */
  models: Mesh;
  /** Its fingerprint, which is the same on every platform within a release. */
  digest: string;
}
