import type * as wasm from "../wasm/terrain.js";
import { ask } from "./module.js";
import type { Pixels, Point, Readout, Transform } from "./types.js";

/** A map's picture with no margin, as pixels for a canvas. `World.preview` makes one. */
export class Preview {
  declare readonly image: Pixels;
  declare readonly legend: { label: string; swatch: Pixels }[];
  /** From the map's x and y to pixels. A perspective or a globe has none. */
  declare readonly transform: Transform | null;
  /** Whether the map is a window whose picture joins up with those of its neighbours. */
  declare readonly joinsUp: boolean;

  readonly #map: wasm.World;
  readonly #preview: wasm.Preview;

  /** @internal */
  constructor(map: wasm.World, preview: wasm.Preview) {
    this.#map = map;
    this.#preview = preview;
    Object.assign(this, preview.take());
  }

  /** What lies under a point of the image. Its world must not have been freed. */
  at([x, y]: Point): Readout | null {
    return ask(() => this.#map.readout(this.#preview, x, y)) as Readout | null;
  }

  /** Gives its memory back at once. Its pixels stay good. */
  free(): void {
    this.#preview.free();
  }
}
