/** The chunks of one world round the eye: it plans them, has them built, and holds their meshes. */

import { Streamer } from "terrain-kit";
import type { Chunk, ChunkKey, StreamConfig, Vector } from "terrain-kit";
import * as three from "three";

import type { Draft } from "../recipe/draft.js";
import type { Materials } from "./materials.js";
import { UNMIRRORED } from "./mirror.js";
import type { Pool } from "./pool.js";
import { chiefLevel, sheetOf, topOf, type Sheet } from "./waters.js";

/** The metres that a walker wades into water before floating. */
const WADING = 0.5;
/** The metres round the eye that must be clear of the ground, or a cliff would be seen through. */
const ELBOW_ROOM = 0.5;

export interface LandscapeListener {
  /** What is on show has changed. */
  changed(): void;
  failed(error: unknown): void;
}

/** What a world is built from. */
export interface Plan {
  draft: Draft;
  config: StreamConfig;
}

export class Landscape {
  /** The chunks on show, placed so that the floating origin is at 0. */
  readonly root = new three.Group();
  readonly #plan: Plan;
  readonly #pool: Pool;
  readonly #materials: Materials;
  readonly #listener: LandscapeListener;
  readonly #streamer: Streamer;
  /** Those on show, and those that wait for the rest of their update. */
  readonly #built = new Map<ChunkKey, { chunk: Chunk; object: three.Group }>();
  /** The level water of those on show. */
  readonly #sheets = new Map<ChunkKey, Sheet>();
  #eye: Vector | undefined;
  #isDisposed = false;

  constructor(plan: Plan, pool: Pool, materials: Materials, listener: LandscapeListener) {
    this.#plan = plan;
    this.#pool = pool;
    this.#materials = materials;
    this.#listener = listener;
    this.#streamer = new Streamer(plan.config);
  }

  get origin(): Vector {
    return this.#streamer.origin;
  }

  get isSettled(): boolean {
    return this.#streamer.isSettled;
  }

  /** The height of the lake or sea that most deserves to mirror the land. */
  get waterLevel(): number | undefined {
    return this.#eye && chiefLevel(this.#sheets.values(), this.#eye);
  }

  follow(eye: Vector): void {
    this.#eye = eye;
    const { show, remove, shift } = this.#streamer.update([eye]);
    if (shift) this.root.position.fromArray(this.origin).negate();
    for (const key of remove) this.#remove(key);
    for (const key of show) {
      const built = this.#built.get(key);
      const sheet = built && sheetOf(built.chunk);
      if (built) this.root.add(built.object);
      if (sheet) this.#sheets.set(key, sheet);
    }
    if (shift !== null || show.length + remove.length > 0) this.#listener.changed();

    while (this.#pool.hasRoom) {
      const key = this.#streamer.nextJob();
      if (key === null) break;
      this.#build(key).catch((error: unknown) => {
        if (!this.#isDisposed) this.#listener.failed(error);
      });
    }
  }

  /** The height of the drawn ground. */
  groundAt(x: number, z: number): number | undefined {
    return this.#streamer.ground(x, z)?.position[1];
  }

  /** The height of what an eye stands on or hovers over: ground, water, or a bridge under it. */
  floorAt([x, y, z]: Vector): number | undefined {
    const hit = this.#streamer.ground(x, z);
    const chunk = hit && this.#built.get(hit.key)?.chunk;
    if (!chunk) return undefined;
    const [east, south] = [x - chunk.corner[0], z - chunk.corner[2]];
    const beside = [-ELBOW_ROOM, ELBOW_ROOM].flatMap((by) => [
      this.groundAt(x + by, z) ?? -Infinity,
      this.groundAt(x, z + by) ?? -Infinity,
    ]);
    return Math.max(
      hit.position[1],
      ...beside.map((height) => height - ELBOW_ROOM),
      topOf(chunk.water, [east, Infinity, south]) - WADING,
      topOf(chunk.bridges, [east, y, south]),
    );
  }

  /** Frees the chunks' buffers. What the workers still send is thrown away. */
  dispose(): void {
    this.#isDisposed = true;
    for (const key of this.#built.keys()) this.#remove(key);
    this.root.removeFromParent();
    this.#streamer.free();
  }

  async #build(key: ChunkKey): Promise<void> {
    const { draft, config } = this.#plan;
    const chunk = await this.#pool.run((remote) => remote.call("chunk", draft, config, key));
    if (this.#isDisposed) return;
    if (this.#streamer.finish(chunk)) {
      this.#built.set(key, { chunk, object: objectOf(chunk, this.#materials) });
    }
    // The workers do not wait for the next frame, which may be a long way off.
    if (this.#eye) this.follow(this.#eye);
  }

  #remove(key: ChunkKey): void {
    const object = this.#built.get(key)?.object.removeFromParent();
    for (const mesh of object?.children ?? []) {
      if (mesh instanceof three.Mesh) (mesh.geometry as three.BufferGeometry).dispose();
    }
    this.#built.delete(key);
    this.#sheets.delete(key);
  }
}

function objectOf(chunk: Chunk, materials: Materials): three.Group {
  const object = new three.Group();
  object.position.fromArray(chunk.corner);
  for (const part of ["ground", "roads", "bridges", "models", "water"] as const) {
    const { positions, normals, colors, indices } = chunk[part];
    if (indices.length === 0) continue;
    const geometry = new three.BufferGeometry()
      .setAttribute("position", new three.BufferAttribute(positions, 3))
      .setAttribute("normal", new three.BufferAttribute(normals, 3))
      .setAttribute("tint", new three.BufferAttribute(colors, 4, true))
      .setIndex(new three.BufferAttribute(indices, 1));
    const mesh = new three.Mesh(geometry, materials[part]);
    mesh.castShadow = part !== "water" && part !== "roads";
    mesh.receiveShadow = true;
    if (part === "water") mesh.layers.set(UNMIRRORED);
    object.add(mesh);
  }
  return object;
}
