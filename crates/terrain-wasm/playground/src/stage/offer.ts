/** The button that a click on any land brings up, which leads to the battle map there. */

import type { Point } from "terrain-kit";

import { byId } from "../dom.js";

/** The pixels that the button keeps from the edges of the stage, and from the point. */
const GAP = 10;

export class BattleOffer {
  readonly #button = byId("battle-map", HTMLButtonElement);
  #at: Point | undefined;

  constructor(accept: (at: Point) => void) {
    this.#button.addEventListener("click", () => {
      if (this.#at) accept(this.#at);
      this.hide();
    });
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.hide();
    });
  }

  /** Offers the map `at` a place on the land, just above a point of the stage. */
  show(at: Point, [x, y]: Point): void {
    const button = this.#button;
    this.#at = at;
    button.hidden = false;
    const room = (button.parentElement?.clientWidth ?? 0) - button.offsetWidth - GAP;
    const above = y - button.offsetHeight - GAP;
    button.style.left = `${String(Math.max(Math.min(x - button.offsetWidth / 2, room), GAP))}px`;
    button.style.top = `${String(above < GAP ? y + GAP : above)}px`;
  }

  hide(): void {
    this.#at = undefined;
    this.#button.hidden = true;
  }
}
