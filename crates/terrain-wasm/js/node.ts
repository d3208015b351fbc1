/** The entry for Node, which can read the module at once and so needs no `init`. */

import { readFileSync } from "node:fs";

import { initNow } from "./module.js";

export * from "./index.js";

initNow(readFileSync(new URL("../wasm/terrain_bg.wasm", import.meta.url)));
