/** The entry that bundlers pick, in a process of its own so that nothing has loaded the module. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import type * as Terrain from "terrain-kit";

test("it asks for init, survives a failed download, and then works", async () => {
  const entry = new URL("index.js", import.meta.resolve("terrain-kit"));
  const terrain = (await import(entry.href)) as typeof Terrain;
  assert.throws(() => terrain.about(), /await init\(\) first/);
  await assert.rejects(terrain.init(new Response("gone", { status: 404 })));

  const module = readFileSync(new URL(import.meta.resolve("terrain-kit/terrain.wasm")));
  await terrain.init(new Response(module, { headers: { "content-type": "application/wasm" } }));
  assert.match(terrain.generate({ kind: "noise", size: [4, 4] }).digest, /^[0-9a-f]{16}$/);
});
