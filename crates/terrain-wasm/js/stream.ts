/** An endless world for a running game: a `Streamer` plans its chunks, and a `Terrain` builds them. */

import * as wasm from "../wasm/terrain.js";
import type * as chunks from "./chunks.js";
import { ask, call, toBytes, toJson } from "./module.js";
import type { Mesh, RecipeSource } from "./types.js";

/**
 * Builds the chunks of a `land`, `relf`, `island` or `noise` recipe. Give each worker its own:
 * the same recipe, config and key give the same chunk anywhere.
 */
export class Terrain {
  readonly #terrain: wasm.Terrain;

  constructor(recipe: RecipeSource, config: chunks.StreamConfig = {}) {
    this.#terrain = call(() => new wasm.Terrain(toBytes(recipe), describe(config)));
  }

  /** Its `models` mesh is without those in `leaveOut`, which you may draw from its `instances`. */
  build(
    key: chunks.ChunkKey,
    { leaveOut = [] }: { leaveOut?: readonly chunks.Model[] } = {},
  ): chunks.Chunk {
    return call(() => this.#terrain.build(text(key), leaveOut.map(text)) as chunks.Chunk);
  }

  /** A dry place on the ground to begin at. */
  start(): chunks.Vector {
    return vector(call(() => this.#terrain.start()));
  }

  /** The height of the finest ground at any place, with no chunk. */
  height(x: number, z: number): number {
    return call(() => this.#terrain.height(x, z));
  }

  /** Gives its memory back at once. Chunks that it built stay good. */
  free(): void {
    this.#terrain.free();
  }
}

/** Says which chunks to build, show and drop round some viewers. It is quick, and needs no worker. */
export class Streamer {
  readonly #streamer: wasm.Streamer;

  constructor(config: chunks.StreamConfig = {}) {
    this.#streamer = call(() => new wasm.Streamer(describe(config)));
  }

  /** Call it each frame with where the viewers are in the world. With none, all is removed. */
  update(viewers: readonly chunks.Vector[]): chunks.Update {
    return ask(() => this.#streamer.update(toJson(viewers))) as chunks.Update;
  }

  /** The next chunk to build, nearest first. After null, more may follow a `finish` and an `update`. */
  nextJob(): chunks.ChunkKey | null {
    return this.#streamer.next_job() ?? null;
  }

  /** If true, keep the chunk hidden until an update shows or removes it. If false, throw it away. */
  finish({ key, heights }: Pick<chunks.Chunk, "key" | "heights">): boolean {
    return call(() => this.#streamer.finish(text(key), heights));
  }

  /** Gives a job out again, when its worker has been lost. */
  retry(key: chunks.ChunkKey): void {
    call(() => {
      this.#streamer.retry(text(key));
    });
  }

  /** Whether the last update found all that its viewers want on show. */
  get isSettled(): boolean {
    return this.#streamer.is_settled();
  }

  /** A point near the first viewer. Draw all things relative to it, and nothing shakes far out. */
  get origin(): chunks.Vector {
    return vector(this.#streamer.origin());
  }

  /** The ground that is on show at a place, or the bed if it is under water. */
  ground(x: number, z: number): chunks.GroundHit | null {
    return ask(() => this.#streamer.ground(x, z)) as chunks.GroundHit | null;
  }

  /** The first ground on show that a ray meets within `reach` metres. */
  castRay(
    from: chunks.Vector,
    direction: chunks.Vector,
    reach = Infinity,
  ): chunks.GroundHit | null {
    const cast = () => this.#streamer.cast_ray(toJson(from), toJson(direction), reach);
    return ask(cast) as chunks.GroundHit | null;
  }

  /** Gives its memory back at once. */
  free(): void {
    this.#streamer.free();
  }
}

/** The default shape of a model, of unit size with its foot at the origin. */
export function modelMesh(model: chunks.Model): Mesh {
  return call(() => wasm.model_mesh(text(model)) as Mesh);
}

function describe({ viewDistance, ...rest }: chunks.StreamConfig): string {
  return toJson({ ...rest, view_distance: viewDistance });
}

/** The module would trap on a value that is no string, where it can refuse a wrong one. */
function text(value: unknown): string {
  return String(value);
}

function vector([x = NaN, y = NaN, z = NaN]: Float64Array): chunks.Vector {
  return [x, y, z];
}
