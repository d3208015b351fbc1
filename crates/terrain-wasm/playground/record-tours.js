/**
 * Takes the tour of each kind through a module that notes which of its functions run, and prints
 * their numbers by kind. xtask's `split` gives it that module, and cuts the real one to suit.
 */

import { readFile } from "node:fs/promises";
import { argv, stdout } from "node:process";
import { fileURLToPath, URL } from "node:url";

import { runnerImport } from "vite";

const { WebAssembly } = globalThis;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const probe = await WebAssembly.compile(await readFile(argv[2]));

// Nobody looks at the pictures.
Object.assign(globalThis, { ImageData: Object, createImageBitmap: Object });

/** Each tour starts afresh, or it would not run what an earlier one has cached. */
async function start() {
  const { module: tour } = await runnerImport(path("src/tour.ts"), {
    resolve: { alias: { "terrain-kit": path("../js/index.ts") } },
    logLevel: "error",
  });
  const [exports, kinds] = await tour.start(probe);
  return { tour, exports, kinds };
}

const ran = {};
for (const kind of (await start()).kinds) {
  const { tour, exports } = await start();
  await tour.visit(kind);
  ran[kind] = Object.entries(exports)
    .filter(([name, flag]) => name.startsWith("ran ") && flag.value)
    .map(([name]) => Number(name.slice("ran ".length)));
}
stdout.write(JSON.stringify(ran));
