/** The streamer, and the chunks that it asks for. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Field, generate, modelMesh, Streamer, Terrain, TerrainError } from "terrain-kit";
import type { Chunk, ChunkKey, StreamConfig, Vector } from "terrain-kit";

const LAND = { kind: "land", seed: 5 };
const RELF = { kind: "relf", seed: 5 };
const CONFIG: StreamConfig = { viewDistance: 400, cell: 2, cells: 16 };

/** A game's loop, with no workers. */
class Game {
  readonly streamer = new Streamer(CONFIG);
  readonly shown = new Map<ChunkKey, Chunk>();
  readonly hidden = new Map<ChunkKey, Chunk>();
  shifted = [0, 0, 0];

  constructor(readonly terrain: Terrain) {}

  settle(viewers: Vector[]): void {
    do {
      for (let key; (key = this.streamer.nextJob());) {
        const chunk = this.terrain.build(key);
        if (this.streamer.finish(chunk)) this.hidden.set(key, chunk);
      }
      const { show, remove, shift } = this.streamer.update(viewers);
      this.shifted = this.shifted.map((it, axis) => it + (shift?.[axis] ?? 0));
      for (const key of show) this.shown.set(key, this.hidden.get(key) ?? assert.fail(key));
      for (const key of [...show, ...remove]) this.hidden.delete(key);
      for (const key of remove) this.shown.delete(key);
    } while (!this.streamer.isSettled);
  }

  under(x: number, z: number): Chunk[] {
    const spans = (start: number, side: number, at: number) => at >= start && at < start + side;
    return [...this.shown.values()].filter(
      ({ corner, side }) => spans(corner[0], side, x) && spans(corner[2], side, z),
    );
  }
}

function gameAtTheStart(recipe: { kind: string }): [Game, Vector] {
  const game = new Game(new Terrain(recipe, CONFIG));
  const start = game.terrain.start();
  game.settle([start]);
  return [game, start];
}

function near(found: number | undefined, wanted: number | undefined, tolerance = 0.01): void {
  const message = `${String(found)} is not ${String(wanted)}`;
  assert.ok(Math.abs(Number(found) - Number(wanted)) <= tolerance, message);
}

for (const recipe of [LAND, RELF, { kind: "island", regions: 300 }, { kind: "noise" }]) {
  test(`${recipe.kind} covers the view once, and is finest under the viewer`, () => {
    const [game, [x, y, z]] = gameAtTheStart(recipe);
    for (let turn = 0; turn < 390; turn += 3) {
      assert.equal(game.under(x + turn * Math.cos(turn), z + turn * Math.sin(turn)).length, 1);
    }
    const hit = game.streamer.ground(x, z);
    assert.deepEqual([hit?.level, hit?.key], [0, game.under(x, z)[0]?.key]);
    near(hit?.position[1], game.terrain.height(x, z), 0.5);
    near(game.streamer.castRay([x, y + 50, z], [0, -2, 0])?.position[1], hit?.position[1]);
    assert.equal(game.streamer.castRay([x, y + 50, z], [0, -1, 0], 40), null);
    assert.equal(game.streamer.ground(x + 1e5, z), null);
  });
}

test("a chunk far from home has the field's heights, in arrays that fit each other", () => {
  const game = new Game(new Terrain(LAND, CONFIG));
  const [x, z] = [1e9 + 16, -1e9 + 16];
  game.settle([[x, game.terrain.height(x, z), z]]);
  assert.deepEqual(game.shifted, game.streamer.origin);
  near(game.streamer.origin[0], x, 2048);

  const [chunk = assert.fail()] = game.under(x, z);
  const { corner, heights, ground, weights, materials } = chunk;
  assert.deepEqual([chunk.side, chunk.cells, heights.length], [32, 16, 17 * 17]);
  const field = new Field(LAND);
  for (const [index, height] of heights.entries()) {
    const [east = NaN, up, south = NaN] = ground.positions.subarray(3 * index);
    assert.deepEqual([east, up, south], [2 * (index % 17), height, 2 * Math.floor(index / 17)]);
    near(height, Number(field.points([[corner[0] + east, -corner[2] - south]])["height"]?.data[0]));
    const own = weights.subarray(index * materials.length, (index + 1) * materials.length);
    assert.equal(
      own.reduce((sum, it) => sum + it),
      255,
    );
  }
  near((corner[0] - chunk.uvOffset[0]) % 1024, 0);
  near((corner[2] - chunk.uvOffset[1]) % 1024, 0);

  // As a worker would: another terrain, and the chunk handed over.
  assert.deepEqual(structuredClone(new Terrain(LAND, CONFIG).build(chunk.key)), chunk);
  assert.notEqual(new Terrain({ ...LAND, seed: 6 }, CONFIG).build(chunk.key).digest, chunk.digest);
  game.settle([]);
  assert.equal(game.shown.size + game.hidden.size, 0);
});

test("trees stand on the drawn ground, and a model can be left out of the merged mesh", () => {
  const [game] = gameAtTheStart(RELF);
  const wooded = [...game.shown.values()].filter(({ instances }) => instances.length > 0);
  assert.ok(wooded.length > 0);
  for (const { key, corner, instances, models } of wooded) {
    for (const { model, positions, yaws, scales, varieties } of instances) {
      const count = varieties.length;
      assert.deepEqual(
        [positions.length, yaws.length, scales.length],
        [3 * count, count, 3 * count],
      );
      assert.ok(modelMesh(model).indices.length > 0);
      const [x = NaN, y, z = NaN] = positions;
      if (model === "conifer" || model === "broadleaf") {
        near(y, game.streamer.ground(corner[0] + x, corner[2] + z)?.position[1], 0.1);
      }
    }
    const leaveOut = instances.map(({ model }) => model);
    assert.ok(models.indices.length > 0);
    assert.equal(game.terrain.build(key, { leaveOut }).models.indices.length, 0);
  }
});

test("the README's loop runs, and finds the ground", async (context) => {
  const entry = import.meta.resolve("terrain-kit");
  const readme = readFileSync(new URL("../README.md", entry), "utf8");
  const code = readme.split("## Streaming")[1]?.split(/```(?:js)?/)[1] ?? assert.fail();
  const log = context.mock.method(console, "log", () => undefined);
  await import(`data:text/javascript,${encodeURIComponent(code.replace("terrain-kit", entry))}`);
  const [, height] = log.mock.calls[0]?.arguments[0] as Vector;
  near(height, new Terrain({ kind: "land", seed: 3 }).start()[1], 0.5);
});

test("a lost job is given out again, and a second copy is not wanted", () => {
  const [streamer, terrain] = [new Streamer(CONFIG), new Terrain(RELF, CONFIG)];
  streamer.update([[0, 100, 0]]);
  const key = streamer.nextJob() ?? assert.fail();
  while (streamer.nextJob());
  streamer.retry(key);
  streamer.update([[0, 100, 0]]);
  assert.equal(streamer.nextJob(), key);
  const chunk = terrain.build(key);
  assert.deepEqual([streamer.finish(chunk), streamer.finish(chunk)], [true, false]);
});

test("bad input is refused, and both live on", () => {
  const [streamer, terrain] = [new Streamer(CONFIG), new Terrain(RELF, CONFIG)];
  streamer.update([[0, 0, 0]]);
  const key = streamer.nextJob() ?? assert.fail();
  for (const ask of [
    () => new Streamer({ cells: 17 }),
    () => new Streamer({ viewDistance: NaN }),
    () => new Streamer({ range: 5 } as StreamConfig),
    () => new Terrain({ kind: "hex" }),
    () => terrain.build("north"),
    () => terrain.build(null as never),
    () => terrain.build("200,0,0,0"),
    () => terrain.build(key, { leaveOut: ["oak" as never] }),
    () => terrain.height(NaN, 0),
    () => modelMesh("oak" as never),
    () => streamer.update([[0, NaN, 0]]),
    () => streamer.update([[0, 0] as never]),
    () => streamer.update([[1e13, 0, 0]]),
    () => streamer.finish({ key, heights: new Float32Array(3) }),
  ]) {
    assert.throws(ask, TerrainError, String(ask));
  }
  assert.ok(streamer.finish(terrain.build(key)));
});

test("a map's props are the field's trees, and follow the scale", () => {
  const at = new Field(LAND).start().slice(0, 2).map(Math.round) as [number, number];
  const world = generate({ ...LAND, at, size: [101, 101], step: 8 });
  const isInside = ([x, y]: number[]) =>
    [Number(x) - at[0], Number(y) - at[1]].every((it) => it >= 0 && it <= 800);
  const trees = new Field(LAND).trees(at, [801, 801]).filter((it) => isInside(it.position));
  const props = world.props().filter(({ name }) => name !== "boulder");
  assert.ok(trees.length > 0);
  const sorted = (heights: number[]) => Float32Array.from(heights).sort();
  assert.deepEqual(
    sorted(props.flatMap(({ scales }) => [...scales])),
    sorted(trees.map(({ height }) => height)),
  );
  near(world.props({ scale: 2 })[0]?.positions[0], 2 * Number(world.props()[0]?.positions[0]));
  assert.deepEqual(generate({ ...LAND, size: [50, 50], step: 100 }).props(), []);
});
