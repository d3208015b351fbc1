/** Drawing roads. Each point goes into the recipe at once, so a link or a file keeps them. */

import type { Point } from "terrain-kit";

import { button, element, withAttributes } from "../dom.js";
import type { Mark } from "../stage/marks.js";

const HINTS = {
  idle: "Roads are part of the recipe, so links and files keep them.",
  drawing: "Click the map, or press Enter on it, at each bend. Escape ends the road.",
};

export class RoadTool {
  readonly root: HTMLElement;
  readonly #emit: (roads: Point[][]) => void;
  readonly #sketch: (marks: Mark[]) => void;
  readonly #toggle = button({}, () => (this.#road ? this.finish() : this.#begin()));
  readonly #undo = button({}, () => this.#takeBack());
  readonly #hint = element("p", { class: "help", role: "status" });
  #finished: Point[][] = [];
  /** The one that is being drawn. */
  #road: Point[] | undefined;
  #pointer: Point | undefined;

  constructor(emit: (roads: Point[][]) => void, sketch: (marks: Mark[]) => void) {
    this.#emit = emit;
    this.#sketch = sketch;
    const buttons = element("div", { class: "buttons" }, this.#toggle, this.#undo);
    this.root = element("div", {}, buttons, this.#hint);
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.finish();
    });
  }

  /** The roads of the map on show. If they are not those that were drawn, drawing ends. */
  show(roads: Point[][]): void {
    if (JSON.stringify(roads) !== JSON.stringify(this.#all())) {
      this.#finished = roads;
      this.#road = undefined;
    }
    this.#update();
  }

  point(at: Point | undefined): void {
    this.#pointer = at;
    if (this.#road) this.#update();
  }

  /** A second press on the last point, as in a double click, ends the road. */
  tap([x, y]: Point): void {
    if (!this.#road) return;
    const point: Point = [Math.round(x), Math.round(y)];
    if (this.#road.at(-1)?.join() === point.join()) {
      this.finish();
      return;
    }
    this.#road.push(point);
    if (this.#road.length > 1) this.#emit(this.#all());
    this.#update();
  }

  finish(): void {
    this.#finished = this.#all();
    this.#road = undefined;
    this.#update();
  }

  #begin(): void {
    this.#road = [];
    this.#update();
    document.getElementById("flat")?.focus();
  }

  #takeBack(): void {
    if (this.#road) this.#road.pop();
    else this.#finished = this.#finished.slice(0, -1);
    this.#emit(this.#all());
    this.#update();
  }

  #all(): Point[][] {
    return this.#road && this.#road.length > 1 ? [...this.#finished, this.#road] : this.#finished;
  }

  #update(): void {
    const road = this.#road;
    this.#toggle.textContent = road ? "End the road" : "Draw a road";
    withAttributes(this.#toggle, { class: road && "primary" });
    this.#undo.textContent = road ? "Undo a point" : "Remove the last";
    this.#undo.disabled = (road ?? this.#finished).length === 0;
    const hint = road ? HINTS.drawing : HINTS.idle;
    if (this.#hint.textContent !== hint) this.#hint.textContent = hint;
    document.body.classList.toggle("drawing", road !== undefined);

    const next = road && this.#pointer ? [...road.slice(-1), this.#pointer] : [];
    const color = "#b0187a";
    this.#sketch([
      { shapes: [next], color, width: 2, dashes: [6, 5] },
      { shapes: road?.map((point) => [point]) ?? [], color, fill: color, width: 2 },
    ]);
  }
}
