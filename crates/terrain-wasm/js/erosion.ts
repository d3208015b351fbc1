/** Erosion and rivers, for anyone's heights. */

import type { ErosionOptions, Grid, HeightScale, RouteOptions, Routing } from "./types.js";
import { World } from "./world.js";

/** The map of `heights` after erosion. Its `arrays()` are `height`, `water`, `flow` and `sediment`. */
export function erode(heights: Grid, options: HeightScale & ErosionOptions = {}): World {
  const { cell, seaLevel, ...erosion } = options;
  return briefly(World.fromHeights(heights, { cell, seaLevel }), (world) => world.erode(erosion));
}

/** Routes water to the edge, the sea or a cell with no data. `cell` is 1 by default. */
export function route(heights: Grid, options: HeightScale & RouteOptions = {}): Routing {
  const { cell = 1, seaLevel, ...routing } = options;
  return briefly(World.fromHeights(heights, { cell, seaLevel }), (world) => world.route(routing));
}

function briefly<T>(world: World, use: (world: World) => T): T {
  try {
    return use(world);
  } finally {
    world.free();
  }
}
