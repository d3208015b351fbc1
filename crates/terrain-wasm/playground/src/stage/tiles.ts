/** The rest of an endless map, as squares that a worker of their own draws when they come in sight. */

import type { Point, Readout } from "terrain-kit";

import { without, type Draft } from "../recipe/draft.js";
import { Remote } from "../worker/remote.js";
import { clamp, middle, place, type Box, type Camera, type Placed } from "./camera.js";
import { STEPS } from "./travel.js";

/** Samples along a tile's side, and around it, where symbols and lines are cut short. */
const SIDE = 320;
const MARGIN = 24;
/** The same on a map that zooms, whose margin must hold the name of a town. */
const NAMED_SIDE = 448;
const NAMED_MARGIN = 80;
const MOST_IN_SIGHT = 64;
const MOST_KEPT = 96;

/** Each level has twice the step of the one before, and level 0 has the recipe's. */
const LEVELS = [-2, 7] as const;

/** On a map that zooms, a sample takes from so many pixels to twice that. */
const LEAST_PIXELS = 0.72;

export interface EndlessMap {
  draft: Draft;
  /** The distance between samples, if the recipe can set it. If not, it is 1. */
  step: number | undefined;
  /** Whether its step follows the view, so that a sample is always about a pixel. */
  zooms?: boolean;
}

interface Square {
  id: string;
  box: Box;
}

interface Tile extends Square {
  /** None if it lies past the end of the world. */
  picture: Placed | undefined;
  /** Which map it is of. One of an earlier map stands in, faded, until it is drawn again. */
  of: string;
}

export class Tiles {
  readonly #remote = new Remote();
  readonly #kept = new Map<string, Tile>();
  readonly #repaint: () => void;
  #map: EndlessMap = { draft: {}, step: undefined };
  #key = "";
  #missing: Square[] = [];
  #isWorking = false;

  constructor(repaint: () => void) {
    this.#repaint = repaint;
  }

  show({ draft, step, zooms }: EndlessMap): void {
    const ofTheWindow = zooms ? ["step", "detail", "camera"] : [];
    this.#map = { draft: without(draft, "at", "size", ...ofTheWindow), step, zooms };
    this.#key = JSON.stringify([this.#map.draft, zooms ?? step]);
  }

  clear(): void {
    for (const { picture } of this.#kept.values()) picture?.bitmap.close();
    this.#kept.clear();
    this.#missing = [];
    this.#key = "";
  }

  /** The scale below which the screen could not be filled. */
  leastScale({ size }: Camera): number {
    const { step, zooms } = this.#map;
    if (zooms) return 1 / STEPS[1];
    return step ? 1 / (step * 2 ** LEVELS[1]) : Math.sqrt((size[0] * size[1]) / 40) / SIDE;
  }

  /** The scale above which there is no more to see, on a map that zooms. */
  get greatestScale(): number | undefined {
    return this.#map.zooms ? 2 / STEPS[0] : undefined;
  }

  /** How many times the recipe's step suits the camera, on a map that zooms. */
  zoomFor(camera: Camera): number | undefined {
    return this.#map.zooms ? 2 ** this.#levelFor(camera) : undefined;
  }

  /** Whether they have more detail than the recipe's own window. */
  areFiner(camera: Camera): boolean {
    return this.#levelFor(camera) < 0;
  }

  /** Paints what there is, and asks for the rest. `under` is painted beneath the finished ones. */
  paint(pen: CanvasRenderingContext2D, camera: Camera, under?: () => void): void {
    const wanted = this.#inSight(camera);
    const ready = wanted
      .flatMap(({ id }) => this.#kept.get(id) ?? [])
      .filter((it) => it.of === this.#key);
    this.#missing = wanted.filter(({ id }) => !ready.some((tile) => tile.id === id));
    if (this.#missing.length > 0) {
      for (const tile of [...this.#kept.values()].sort((a, b) => b.box.width - a.box.width)) {
        pen.globalAlpha = tile.of === this.#key ? 1 : 0.35;
        if (!ready.includes(tile)) paintTile(pen, camera, tile);
      }
      pen.globalAlpha = 1;
    }
    under?.();
    for (const tile of ready) {
      paintTile(pen, camera, tile);
      // A map keeps its order of insertion, so the first are those longest out of sight.
      this.#kept.delete(tile.id);
      this.#kept.set(tile.id, tile);
    }
    if (!this.#isWorking) void this.#work();
  }

  /** What is at a point of the map. */
  read([x, y]: Point): Promise<Readout | null> {
    const step = this.#map.step ?? 1;
    const corner = [x, y].map((it) => (Math.round(it / step) - MARGIN) * step);
    const draft = { ...this.#map.draft, at: corner.join(), size: `${2 * MARGIN},${2 * MARGIN}` };
    return this.#remote.call("readWindow", draft, [x, y]);
  }

  get #layout(): { side: number; margin: number } {
    return this.#map.zooms
      ? { side: NAMED_SIDE, margin: NAMED_MARGIN }
      : { side: SIDE, margin: MARGIN };
  }

  #levelFor({ scale, size }: Camera): number {
    const { step, zooms } = this.#map;
    if (step === undefined) return 0;
    const pixels = scale * step;
    if (zooms) {
      const [least, most] = [Math.log2(STEPS[0] / step), Math.log2(STEPS[1] / step)];
      return clamp(Math.ceil(Math.log2(LEAST_PIXELS / pixels)), Math.ceil(least), Math.floor(most));
    }
    // The recipe's own step is used for as long as it will do, so that tiles match its window.
    const least = Math.min(Math.sqrt((size[0] * size[1]) / 16) / SIDE, 0.6);
    return pixels > least && pixels < 3 ? 0 : clamp(Math.floor(Math.log2(2 / pixels)), ...LEVELS);
  }

  /** Nearest to the middle first. */
  #inSight(camera: Camera): Square[] {
    const level = this.#levelFor(camera);
    const side = this.#layout.side * (this.#map.step ?? 1) * 2 ** level;
    const { left, top, width, height } = camera.visible;
    if ((width / side) * (height / side) > 4 * MOST_IN_SIGHT) return [];
    const squares: Square[] = [];
    for (let row = Math.floor(top / side); row * side < top + height; row++) {
      for (let column = Math.floor(left / side); column * side < left + width; column++) {
        const box = { left: column * side, top: row * side, width: side, height: side };
        squares.push({ id: `${side} ${column} ${row}`, box });
      }
    }
    const distance = ({ box }: Square) => {
      const [x, y] = middle(box);
      return Math.hypot(x - camera.center[0], y - camera.center[1]);
    };
    return squares.sort((a, b) => distance(a) - distance(b)).slice(0, MOST_IN_SIGHT);
  }

  async #work(): Promise<void> {
    const square = this.#missing.shift();
    if (!square) return;
    this.#isWorking = true;
    const of = this.#key;
    const drawn = await this.#remote.call("tile", this.#draftOf(square.box)).catch(() => undefined);
    this.#isWorking = false;
    this.#keep({ ...square, of, picture: drawn && place(drawn, true) });
    this.#repaint();
  }

  #draftOf({ left, top, width }: Box): Draft {
    const { side: inner, margin } = this.#layout;
    const step = width / inner;
    const at = [left, -top - width].map((it) => it - margin * step).join();
    const side = inner + 2 * margin + 1;
    const own = this.#map.step === undefined ? undefined : { step: String(step) };
    return { ...this.#map.draft, ...own, at, size: `${side},${side}` };
  }

  #keep(tile: Tile): void {
    const spare = [...this.#kept.keys()].slice(0, Math.max(this.#kept.size - MOST_KEPT, 0));
    for (const id of [tile.id, ...spare]) {
      this.#kept.get(id)?.picture?.bitmap.close();
      this.#kept.delete(id);
    }
    this.#kept.set(tile.id, tile);
  }
}

function paintTile(pen: CanvasRenderingContext2D, camera: Camera, { box, picture }: Tile): void {
  if (!picture) return;
  // Edges on whole pixels leave no seam between neighbours.
  const snap = (it: number) => Math.round(it * devicePixelRatio) / devicePixelRatio;
  const [left, top, width, height] = camera.frame(box);
  const [x, y] = [snap(left), snap(top)];
  pen.save();
  pen.beginPath();
  pen.rect(x, y, snap(left + width) - x, snap(top + height) - y);
  pen.clip();
  pen.drawImage(picture.bitmap, ...camera.frame(picture.box));
  pen.restore();
}
