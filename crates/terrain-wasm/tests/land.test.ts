/** The endless land, as a field. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { Field, generate, TerrainError, type Point } from "terrain-kit";

const LAND = { kind: "land", seed: 5 };
const CORNER: Point = [-30_000, -20_000];
const field = new Field(LAND);

test("a field gives the map, the arrays and the lists of a recipe", () => {
  const recipe = { ...LAND, at: CORNER, size: [150, 100], step: 400 };
  const world = generate(recipe);
  assert.equal(field.generate(recipe).digest, world.digest);
  assert.deepEqual(field.window(CORNER, [150, 100], 400)["height"], world.arrays()["height"]);

  const coarse = field.withDetail(Number(world.recipe?.["detail"]));
  for (const list of ["rivers", "lakes", "towns", "roads"] as const) {
    assert.deepEqual(coarse[list](CORNER, [60_000, 40_000]), world.metadata[list]);
  }
  assert.equal(coarse.points([CORNER])["height"]?.data[0], world.at([0, 0])?.["height"]);
});

test("water runs down to the sea, and the nearest things are found", () => {
  const land = field.withDetail(3);
  const depthAt = ([x = NaN, y = NaN]: readonly number[]) =>
    Number(land.points([[x, y]])["water"]?.data[0]);
  const way = land.downstream([0, 0]);
  const heights = way.map(([, , height]) => height);
  assert.deepEqual(
    heights,
    [...heights].sort((a, b) => b - a),
  );
  assert.ok(heights.at(-1) === 0 && depthAt(way.at(-1) ?? []) > 0);
  assert.ok(depthAt(land.nearestRiver([0, 0]) ?? []) > 0);
  assert.equal(depthAt(land.nearestTown([0, 0])?.at ?? []), 0);
  assert.equal(land.nearestCoast([0, 0])?.length, 2);
  assert.equal(depthAt(land.start()), 0);
});

test("bad questions are refused, and the field lives on", () => {
  for (const ask of [
    () => field.withDetail(1.5),
    () => field.trees([0, 0], [1e5, 1e5]),
    () => field.downstream([NaN, 0]),
    () => field.generate({ ...LAND, seed: 6 }),
    () => new Field({ kind: "noise" }).start(),
  ]) {
    assert.throws(ask, TerrainError);
  }
  assert.deepEqual(field.rivers([0, 0], [0, 0]), []);
});
