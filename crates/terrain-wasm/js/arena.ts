/** The arena rules, for anyone's voxels. */

import * as wasm from "../wasm/terrain.js";
import { ask, toJson } from "./module.js";
import type { Finding, Fixup, Layout, Repair, Voxels } from "./types.js";

/** Every fault that makes the voxels unplayable. */
export function checkArena(solid: Voxels, layout: Layout): Finding[] {
  return ask(() => wasm.check_arena(solid.data, describe(solid, layout))) as Finding[];
}

/** Mends a copy of the voxels. */
export function repairArena(solid: Voxels, layout: Layout): Repair {
  const data = Uint8Array.from(solid.data);
  const answer = ask(() => wasm.repair_arena(data, describe(solid, layout)));
  const [fixups, findings] = answer as [Fixup[], Finding[]];
  return { solid: { shape: [...solid.shape], data }, fixups, findings };
}

function describe({ shape }: Voxels, { spawns, objective }: Layout): string {
  return toJson([shape, spawns, objective]);
}
