/** One world at one quality, and the eye that moves through it. */

import type { Draft } from "../recipe/draft.js";
import type { Place } from "../stage/place.js";
import { Landscape } from "./landscape.js";
import { bestBearing, placeOver, scaleOf } from "./outset.js";
import { Pilot, type Steering } from "./pilot.js";
import type { Pool } from "./pool.js";
import type { Quality } from "./quality.js";
import type { Scenery } from "./scenery.js";

/** How high the eye may rise over the ground, as a share of how far it sees. */
const CEILING = 0.2;

export class Flight {
  /** Whether chunks have come or gone since the last `draw`. */
  hasNewLand = false;
  /** There is none until a place to begin at has been found. */
  pilot: Pilot | undefined;
  readonly #landscape: Landscape;
  readonly #scenery: Scenery;
  readonly #scale: ReturnType<typeof scaleOf>;
  /** A place that has no bearing yet, as none can be chosen until its land is there. */
  #outset: Place | undefined;

  constructor(
    draft: Draft,
    place: Place | undefined,
    { pool, scenery, quality }: { pool: Pool; scenery: Scenery; quality: Quality },
    failed: (error: unknown) => void,
  ) {
    this.#scenery = scenery;
    this.#scale = scaleOf(draft["kind"] ?? "");
    const config = { ...quality.chunks, viewDistance: this.#scale.range };
    const listener = { changed: () => (this.hasNewLand = true), failed };
    this.#landscape = new Landscape({ draft, config }, pool, scenery.materials, listener);
    scenery.scene.add(this.#landscape.root);
    if (place) {
      this.goTo(place);
    } else {
      pool
        .run((remote) => remote.call("start", draft, config))
        .then((start) => (this.#outset = placeOver(start, this.#scale)), failed);
    }
  }

  /** Whether the eye is at rest, and all the land that it wants is on show. */
  get isSettled(): boolean {
    return this.pilot?.altitude !== undefined && this.pilot.isAtRest && this.#landscape.isSettled;
  }

  goTo(place: Place): void {
    const floorAt = (x: number, y: number, z: number) => this.#landscape.floorAt([x, z, -y]);
    this.pilot = new Pilot(place, floorAt, CEILING * this.#scale.range);
  }

  step(seconds: number, steering: Steering): void {
    const outset = this.pilot ? undefined : this.#outset;
    if (outset && this.#landscape.groundAt(outset.x, -outset.y) !== undefined) {
      this.goTo({ ...outset, bearing: bestBearing(this.#landscape, outset, this.#scale) });
    }
    this.pilot?.step(seconds, steering);
    const place = this.pilot?.place ?? outset;
    if (!place) return;
    this.#landscape.follow([place.x, place.z, -place.y]);
    // That may have put other ground under the eye.
    this.pilot?.feelTheGround();
  }

  draw(seconds: number): void {
    if (!this.pilot) return;
    this.#scenery.draw(this.pilot.place, this.#landscape, this.#scale.range, seconds);
    this.hasNewLand = false;
  }

  dispose(): void {
    this.#landscape.dispose();
  }
}
