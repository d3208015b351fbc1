// The twin of main.rs for the npm package: node wasm.mjs PACKAGE RECIPES FOLDER [--pictures]

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { argv } from "node:process";
import { pathToFileURL } from "node:url";

const [library, recipes, folder, pictures] = argv.slice(2);
const { about, load } = await import(
  pathToFileURL(join(library, "js/node.js")).href
);

for (const recipe of readdirSync(recipes)) {
  const world = load(readFileSync(join(recipes, recipe)));
  const write = (ending, data) => {
    writeFileSync(join(folder, `${parse(recipe).name}.${ending}`), data);
  };
  write("digest", world.digest);
  for (const format of ["json", "npz"]) write(format, world.toBytes(format));
  for (const view of pictures ? world.views : []) {
    write(`${view}.png`, world.toBytes("png", { view }));
  }
  world.free();
}
console.log(about().vector_level);
