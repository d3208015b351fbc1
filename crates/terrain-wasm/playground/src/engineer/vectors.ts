/** A graph of wave vectors, whose ends are dragged or moved by key. */

import type { Point } from "terrain-kit";

import { fill, shape, withAttributes } from "../dom.js";
import { clamp } from "../stage/camera.js";
import { ARROWS, isShortcut } from "../stage/gestures.js";

/** The graph runs this far from its middle in each direction, in its own units. */
const HALF = 130;

/** The lengths that the outer circle may stand for. */
const REACHES = [20, 40, 60, 80, 120, 160, 240, 400, 640, 1024];

export class VectorGraph {
  readonly root = shape("svg", {
    class: "vectors",
    viewBox: `${-HALF - 10} ${-HALF - 10} ${2 * HALF + 20} ${2 * HALF + 20}`,
    role: "group",
    "aria-label": "Wave vectors. Drag an end, or move it with the arrow keys.",
  });
  readonly #emit: (vectors: Point[], isDragging: boolean) => void;
  readonly #reachLabel = shape("text", { x: HALF - 4, y: 13, "text-anchor": "end" });
  #arrows: { line: SVGLineElement; end: SVGGElement }[] = [];
  #vectors: Point[] = [];
  #reach = 1;
  #dragged: number | undefined;
  #current = 0;

  constructor(emit: (vectors: Point[], isDragging: boolean) => void) {
    this.#emit = emit;
    this.root.addEventListener("pointerdown", (event) => this.#grab(event));
    this.root.addEventListener("pointermove", (event) => {
      if (this.#dragged !== undefined) this.#move(this.#dragged, this.#vectorAt(event), true);
    });
    this.root.addEventListener("lostpointercapture", () => {
      this.#dragged = undefined;
      this.#emit(this.#vectors, false);
    });
  }

  show(vectors: Point[]): void {
    if (this.#dragged !== undefined) return;
    this.#vectors = vectors;
    const longest = Math.max(...vectors.flat().map(Math.abs));
    this.#reach = REACHES.find((reach) => reach >= 1.3 * longest) ?? Math.max(...REACHES);
    if (vectors.length !== this.#arrows.length) this.#build();
    this.#place();
  }

  #build(): void {
    this.#current = 0;
    this.#arrows = this.#vectors.map((_, index) => {
      const end = shape("g", { class: "end", role: "slider" }, shape("circle", { r: 5.5 }));
      end.addEventListener("keydown", (event) => this.#press(index, event));
      return { line: shape("line"), end };
    });
    fill(
      this.root,
      shape("circle", { class: "grid", r: HALF }),
      shape("circle", { class: "grid", r: HALF / 2 }),
      shape("path", { class: "grid", d: `M${-HALF} 0H${HALF}M0 ${-HALF}V${HALF}` }),
      shape("text", { x: 5, y: 13 - HALF }, "N"),
      this.#reachLabel,
      ...this.#arrows.map(({ line }) => line),
      ...this.#arrows.map(({ end }) => end),
    );
  }

  #place(): void {
    this.#reachLabel.textContent = String(this.#reach);
    for (const [index, { line, end }] of this.#arrows.entries()) {
      const [east, north] = this.#vectors[index] ?? [0, 0];
      const [x, y] = [(east / this.#reach) * HALF, (-north / this.#reach) * HALF];
      withAttributes(line, { x2: x, y2: y });
      withAttributes(end, {
        transform: `translate(${x} ${y})`,
        // One stop for Tab, however many waves there are.
        tabindex: index === this.#current ? 0 : -1,
        "aria-label": `Wave ${index + 1} of ${this.#arrows.length}`,
        "aria-valuenow": Math.round(Math.hypot(east, north)),
        "aria-valuetext": `${east.toFixed(1)} east, ${north.toFixed(1)} north`,
      });
    }
  }

  /** Takes the nearest end, since a finger is wider than the gaps between them. */
  #grab(event: PointerEvent): void {
    const [x, y] = this.#vectorAt(event);
    const gaps = this.#vectors.map(([east, north]) => Math.hypot(east - x, north - y));
    const nearest = Math.min(...gaps);
    if (event.button !== 0 || nearest > this.#reach / 6) return;
    event.preventDefault();
    this.root.setPointerCapture(event.pointerId);
    this.#dragged = gaps.indexOf(nearest);
    this.#focus(this.#dragged);
  }

  #press(index: number, event: KeyboardEvent): void {
    if (isShortcut(event)) return;
    const arrow = ARROWS[event.key];
    const [east, north] = this.#vectors[index] ?? [0, 0];
    const [step, count] = [event.shiftKey ? 10 : 1, this.#vectors.length];
    if (arrow) this.#move(index, [east + arrow[0] * step, north - arrow[1] * step], false);
    else if (event.key === " ") this.#focus((index + (event.shiftKey ? count - 1 : 1)) % count);
    else return;
    event.preventDefault();
  }

  #focus(index: number): void {
    this.#current = index;
    this.#place();
    this.#arrows[index]?.end.focus({ preventScroll: true });
  }

  #move(index: number, to: Point, isDragging: boolean): void {
    const settle = (part: number) => Math.round(clamp(part, -this.#reach, this.#reach) * 10) / 10;
    this.#vectors = this.#vectors.with(index, [settle(to[0]), settle(to[1])]);
    this.#place();
    this.#emit(this.#vectors, isDragging);
  }

  #vectorAt({ clientX, clientY }: PointerEvent): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
      this.root.getScreenCTM()?.inverse(),
    );
    return [(x / HALF) * this.#reach, (-y / HALF) * this.#reach];
  }
}
