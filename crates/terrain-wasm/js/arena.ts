/** The arena rules, for anyone's voxels. */

import * as wasm from "../wasm/terrain.js";
import { ask, toJson } from "./module.js";
import type { ArenaLayout, Finding, Fixup, Repair, Voxels } from "./types.js";

/** Every fault that makes the voxels unplayable or unfair. */
export function checkArena(solid: Voxels, layout: ArenaLayout): Finding[] {
  return ask(() => wasm.check_arena(solid.data, describe(solid, layout))) as Finding[];
}

/** Mends a copy of the voxels, and lists the faults that remain. */
export function repairArena(solid: Voxels, layout: ArenaLayout): Repair {
  const data = Uint8Array.from(solid.data);
  const answer = ask(() => wasm.repair_arena(data, describe(solid, layout)));
  const [fixups, findings] = answer as [Fixup[], Finding[]];
  return { solid: { shape: [...solid.shape], data }, fixups, findings };
}

function describe({ shape }: Voxels, layout: ArenaLayout): string {
  const { spawns, objective, unit, blockade, tolerance } = layout;
  return toJson([shape, spawns, objective, { unit, blockade, tolerance }]);
}
