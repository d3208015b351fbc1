/** The package as a user has it. `.ci/web` runs this beside the unpacked tarball. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { env } from "node:process";
import { test } from "node:test";

import * as terrain from "terrain-kit";
import { Field, TerrainError, type Layout, type Point } from "terrain-kit";

/** The `tests` folder of the checkout. */
const TESTS = env["TERRAIN_TESTS"] ?? assert.fail("TERRAIN_TESTS is not set");

function refusal(setting: string | undefined, message: RegExp): (error: unknown) => true {
  return (error) => {
    assert.ok(error instanceof TerrainError);
    assert.equal(error.setting, setting);
    assert.match(error.message, message);
    return true;
  };
}

test("every recipe gives the digest in its snapshot, with SIMD on", () => {
  assert.equal(terrain.about().vector_level, "simd128");
  const names = readdirSync(join(TESTS, "recipes")).map((file) => parse(file).name);
  assert.ok(names.length > 10);
  for (const name of names) {
    const world = terrain.generate(readFileSync(join(TESTS, "recipes", `${name}.toml`), "utf8"));
    const snapshot = readFileSync(join(TESTS, "snapshots", `${name}.snap`), "utf8");
    assert.ok(snapshot.includes(`${String(world)}\ndigest ${world.digest}\n`), name);
    world.free();
  }
});

for (const { name: kind } of terrain.about().kinds) {
  test(`${kind} has arrays, meshes and files, and opens again`, () => {
    const isLarge = ["noise", "relf"].includes(kind);
    const world = terrain.generate({ kind, seed: "misty", ...(isLarge && { size: [65, 33] }) });
    const options = kind === "island" ? { resolution: 65 } : {};
    assert.equal(world.kind, kind);
    assert.deepEqual(world.check(), []);
    assert.deepEqual(terrain.resolve(world.recipe ?? ""), world.recipe);
    assert.ok(Object.hasOwn(terrain.schema(kind)["properties"] as object, "seed"));
    assert.notEqual(world.at([1, 1]), null);

    for (const { shape, data } of Object.values(world.arrays(options))) {
      assert.equal(
        shape.reduce((count, side) => count * side),
        data.length,
      );
    }
    for (const { positions, colors, indices } of world.meshes(options)) {
      assert.equal(positions.length / 3, colors.length / 4);
      assert.ok(indices.every((index) => index < positions.length / 3));
    }
    for (const format of world.formats) {
      const file = world.toBytes(format, options);
      assert.ok(file.length > 0);
      if (["png", "svg", "json", "npz", "toml"].includes(format)) {
        assert.equal(terrain.load(file.buffer).digest, world.digest, format);
      }
    }
  });
}

test("a 64-bit seed is kept whole, or else refused", () => {
  const noise = { kind: "noise", size: [4, 4] };
  const [a, b] = terrain.generateBatch(noise, [2n ** 53n + 1n, 2n ** 53n]);
  assert.equal(a?.recipe?.seed, "9007199254740993");
  assert.notEqual(a.digest, b?.digest);
  assert.equal(terrain.generate(b?.recipe ?? "").digest, b?.digest);
  assert.throws(() => terrain.generate({ ...noise, seed: 2 ** 60 }), refusal("seed", /bigint/));
});

test("bad input names its setting, and the module goes on working", () => {
  const make = (settings: object) => () => terrain.generate({ kind: "noise", ...settings });
  assert.throws(make({ octaves: 99 }), refusal("octaves", /^octaves is 99/));
  const text = "kind = 'noise'\noctaves = 99";
  assert.throws(() => terrain.generate(text), refusal("octaves", /^line 2: octaves/));
  assert.throws(make({ frequency: NaN }), refusal("frequency", /NaN/));
  assert.throws(make({ ocatves: 3 }), refusal("setting", /did you mean octaves/));
  assert.throws(() => terrain.load(Uint8Array.of(0x89, 0x50, 0x4e, 0x47)), TerrainError);

  const world = make({ size: "4x4" })();
  assert.throws(() => world.toBytes("pgn"), refusal("the extension", /did you mean png/));
  assert.throws(() => world.nearestRiver([0, 0]), refusal("kind", /island/));
  assert.throws(() => world.arrays({ resolution: -1 }), refusal("options", /-1/));
  assert.throws(() => new Field({ kind: "noise" }).window([0, 0], [-1, 4]), refusal("size", /-1/));
});

test("arrays outlive their world and the growth of the module's memory", () => {
  const world = terrain.generate({ kind: "noise", size: [3, 2] });
  const height = world.arrays()["height"];
  assert.equal(height?.dtype, "float32");
  assert.deepEqual(height.shape, [2, 3]);
  const expected = Math.fround(world.at([2, 1])?.["height"] as number);
  world.free();
  terrain.generate({ kind: "noise", size: [8192, 8192], octaves: 1 }).free();
  assert.equal(height.data[5], expected);
});

test("a preview's transform and read-out agree with the map", () => {
  const world = terrain.generate({ kind: "noise", at: [100, 200], size: [64, 48] });
  const preview = world.preview({ side: 32 });
  const { width, height, data } = preview.image;
  assert.deepEqual([width, height, data.length], [32, 24, 32 * 24 * 4]);
  const [a, , , d, e, f] = preview.transform ?? assert.fail();
  const { place, facts } = preview.at([a * 110 + e, d * 220 + f]) ?? assert.fail();
  const expected = (world.at([10, 20])?.["height"] as number).toFixed(4);
  assert.deepEqual([place, facts], ["110, 220", [["height", expected]]]);
  assert.throws(() => world.preview({ side: 1.5 }), refusal("side", /1\.5/));
});

test("tiles come with their side file, and a huge recipe is known unmade", () => {
  const world = terrain.generate({ kind: "noise", size: [33, 33] });
  const { files } = world.toFiles("hills.r16", { tiles: [2, 1] });
  assert.equal(files.filter(({ bytes }) => bytes.length === 17 * 33 * 2).length, 2);
  assert.ok(files.some(({ name }) => name === "hills.r16.json"));
  assert.ok(terrain.estimateMemory({ kind: "island", regions: 4e6 }) > 2 ** 30);
});

test("a field's points equal its windows", () => {
  const points = [0, 1, 2, 3, 4, 5].map((index) => [100 + 2 * (index % 3), index < 3 ? -50 : -48]);
  for (const kind of ["noise", "relf", "island"]) {
    const field = new Field({ kind, seed: 3 });
    const scattered = field.points(points);
    for (const [name, { data }] of Object.entries(field.window([100, -50], [3, 2], 2))) {
      assert.deepEqual(scattered[name]?.data, data, `${name} of ${kind}`);
    }
  }
  const block = new Field({ kind: "noise" }).window([0, 0, 0], [4, 3, 2])["height"];
  assert.deepEqual(block?.shape, [2, 3, 4]);
});

test("an island answers queries", () => {
  const island = terrain.generate({ kind: "island", seed: 42 });
  const centroid: Point = island.region(700)?.centroid ?? assert.fail();
  assert.deepEqual([...island.findRegions([centroid, [1e9, 0]])], [700, -1]);
  assert.deepEqual(island.regionsIn(centroid, centroid), [700]);
  for (const nearest of [island.nearestRiver.bind(island), island.nearestCoast.bind(island)]) {
    const { point, distance } = nearest([0, 0]) ?? assert.fail();
    assert.ok(Math.abs(Math.hypot(...point) - distance) < 1e-9);
    assert.equal(nearest([0, 0], distance / 2), null);
  }
});

test("repair mends a copy of the caller's voxels", () => {
  const layout: Layout = {
    spawns: [
      { min: [0, 0], max: [9, 9] },
      { min: [51, 51], max: [60, 60] },
    ],
    objective: { min: [26, 25], max: [35, 34] },
  };
  const data = new Uint8Array(8 * 60 * 60).map((_, index) => (index % 60 === 15 ? 7 : 0));
  const walled = { shape: [8, 60, 60], data };
  const { solid, fixups, findings } = terrain.repairArena(walled, layout);
  assert.ok(terrain.checkArena(walled, layout).some(({ rule }) => rule === "no-route"));
  assert.ok(fixups.length > 0 && solid.data.includes(7));
  assert.deepEqual([findings, terrain.checkArena(solid, layout)], [[], []]);
  assert.throws(() => terrain.checkArena({ shape: [8, 60, 61], data }, layout), TerrainError);

  const spawns = [...layout.spawns, { min: [51, 0], max: [60, 9] } as const];
  const three = { ...layout, spawns, unit: [2, 3], blockade: 4, tolerance: 20 } as const;
  assert.ok(terrain.checkArena(walled, three).some(({ message }) => message.includes("team 3")));
  const mended = terrain.repairArena(walled, three);
  assert.deepEqual([mended.findings, terrain.checkArena(mended.solid, three)], [[], []]);
  const standard = terrain.checkArena(mended.solid, layout);
  assert.ok(standard.some(({ rule, severity }) => rule === "no-route" && severity === "error"));
  assert.throws(() => terrain.checkArena(walled, { ...layout, unit: [0, 3] }), /width is 0/);
});

test("an edited map keeps its edit and loses its recipe", () => {
  const original = terrain.generate({ kind: "noise", size: 4 });
  const file = JSON.parse(new TextDecoder().decode(original.toBytes("json"))) as {
    heights: number[];
  };
  file.heights[3] = 0.25;
  const edited = terrain.load(JSON.stringify(file));
  assert.deepEqual([original.isEdited, edited.isEdited, edited.hasRules], [false, true, false]);
  assert.equal(terrain.load(edited.toBytes("json")).digest, edited.digest);
  assert.throws(() => terrain.load(edited.toBytes("png")), refusal(undefined, /no recipe/));
  assert.throws(() => edited.toFiles("a.raw", { engine: "unity" }), refusal("size", /unity takes/));
  assert.ok(terrain.load(original.toBytes("png")).isRemade);
});
