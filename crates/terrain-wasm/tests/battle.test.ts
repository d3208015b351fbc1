/** Battle maps cut from land, and printed. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { fromHeights, generate, load } from "terrain-kit";

test("a land's own call and a recipe with `from` give one board, where its readout says", () => {
  const from = { kind: "relf", seed: 7, at: [3000, 500], size: [64, 64] };
  const land = generate(from);
  const at = land.preview().at([32, 32])?.at;
  assert.ok(at && Math.hypot(at[0] - 3032, at[1] - 532) < 40);
  assert.equal(land.battleMap({ at }).digest, generate({ kind: "hex", from, at }).digest);
});

test("a board from an array needs the array no more", () => {
  const data = Array.from({ length: 2500 }, (_, i) => 3 * Math.abs((i % 50) - 25) + i / 50);
  const board = fromHeights({ shape: [50, 50], data }, { cell: 30 }).battleMap({ size: [8, 9] });
  assert.deepEqual(board.check(), []);
  assert.equal(load(board.toBytes("pdf", { paper: "letter" })).digest, board.digest);
  assert.throws(() => board.battleMap(), /must be land/);
});
