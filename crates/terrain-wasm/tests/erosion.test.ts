/** Erosion and routing of the caller's own arrays. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { erode, fromHeights, generate, loadHeights, route, TerrainError } from "terrain-kit";
import type { Grid, World } from "terrain-kit";

const NOISE = { kind: "noise", seed: 4, size: [80, 64], frequency: 0.02 };

function heightsOf(world: World): Grid {
  const height = world.arrays()["height"];
  assert.ok(height?.dtype === "float32");
  return height;
}

test("an array erodes as the recipe of its noise does", () => {
  const options = { amount: 0.7, seed: 4, cell: 1 / 32, seaLevel: 0 };
  const eroded = erode(heightsOf(generate(NOISE)), options);
  assert.deepEqual(heightsOf(eroded), heightsOf(generate({ ...NOISE, erode: 0.7, sea_level: 0 })));
  assert.equal(eroded.recipe, null);
  assert.equal(loadHeights(eroded.toBytes("npz"), "map.npz").digest, eroded.digest);
});

test("maps steer the erosion", () => {
  const heights = heightsOf(generate(NOISE));
  const world = fromHeights(heights, { cell: 0.03 });
  const all = (value: number) => new Float32Array(heights.data.length).fill(value);
  for (const name of ["hardness", "rainfall"]) {
    assert.equal(world.erode({ [name]: all(2) }).digest, world.erode({ [name]: 2 }).digest);
    assert.notEqual(world.erode({ [name]: 2 }).digest, world.erode().digest);
  }
  assert.deepEqual(heightsOf(world.erode({ keep: all(1) })), heights);
});

test("water leaves a bowl over its lowest pass", () => {
  const bowl = { shape: [3, 4], data: [9, 9, 9, 9, 9, 1, 2, 5, 9, 9, 9, 9] };
  const { filled, flow, lakes } = route(bowl, { cell: 10 });
  assert.deepEqual([...filled.data.subarray(4, 8)], [9, 5, 5, 5]);
  assert.deepEqual([...flow.data.subarray(4, 8)], [100, 100, 200, 300]);
  assert.deepEqual([lakes[0]?.level, lakes[0]?.outlet], [5, [1, 3]]);
});

test("progress is told, and what it throws ends the work", () => {
  const heights = heightsOf(generate(NOISE));
  const shares: number[] = [];
  erode(heights, { onProgress: (share) => shares.push(share) });
  assert.equal(shares.at(-1), 1);
  const stop = () => assert.fail("enough");
  assert.throws(() => erode(heights, { onProgress: stop }), /enough/);
});

test("a refusal names the setting", () => {
  const heights = { shape: [2, 2], data: [1, 2, 3, 4] };
  const named = (setting: string) => (error: unknown) =>
    error instanceof TerrainError && error.setting === setting;
  assert.throws(() => erode({ ...heights, shape: [2, 3] }), named("heights"));
  assert.throws(() => erode(heights, { amount: NaN }), named("amount"));
  assert.throws(() => erode(heights, { keep: [1] }), named("keep"));
  assert.throws(() => route(heights, { cell: 0 }), named("cell"));
});

test("a raw file of floats takes a range and a first row", () => {
  const file = new Uint8Array(new Float32Array([0, 0.25, 0.5, 1]).buffer);
  const read = (firstRow: "north" | "south") =>
    Array.from(heightsOf(loadHeights(file, "gaea.r32", { range: [0, 600], firstRow })).data);
  assert.deepEqual(read("south"), [0, 150, 300, 600]);
  assert.deepEqual(read("north"), [300, 600, 0, 150]);
});
