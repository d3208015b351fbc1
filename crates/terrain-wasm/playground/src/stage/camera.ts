/** The plane that pictures lie in, and the part of it that is on the screen. */

import type { Point, Transform } from "terrain-kit";

import type { Picture } from "../worker/protocol.js";

/** The height of the tabs above a map and the read-out below it, which a tall screen keeps clear. */
const BAR = 56;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/**
 * A picture in the plane. A window on an endless map lies at its own x and minus y. Any other is
 * one unit long about the origin, so that it can be drawn again at any size without moving.
 */
export interface Placed {
  bitmap: ImageBitmap;
  box: Box;
  /** From the map's x and y to the plane. */
  fromMap: Transform | null;
  isEndless: boolean;
}

export function place({ bitmap, transform }: Picture, isEndless: boolean): Placed {
  const { width, height } = bitmap;
  if (isEndless && transform) {
    const [a, , , d, e, f] = transform;
    const box = { left: -e / a, top: f / d, width: width / a, height: height / -d };
    return { bitmap, box, fromMap: [1, 0, 0, -1, 0, 0], isEndless };
  }
  const side = Math.max(width, height);
  const box = boxAround([0, 0], width / side, height / side);
  const offsets = [0, 0, 0, 0, box.left, box.top];
  const fromMap = transform?.map((it, index) => it / side + (offsets[index] ?? 0)) as
    Transform | undefined;
  return { bitmap, box, fromMap: fromMap ?? null, isEndless: false };
}

export function apply([a, b, c, d, e, f]: Transform, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function boxAround([x, y]: Point, width: number, height: number): Box {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

export function middle({ left, top, width, height }: Box): Point {
  return [left + width / 2, top + height / 2];
}

export function contains({ left, top, width, height }: Box, [x, y]: Point): boolean {
  return x >= left && x < left + width && y >= top && y < top + height;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The sums are done here in doubles: a canvas's own transform has too few digits for 10^12. */
export class Camera {
  center: Point = [0, 0];
  /** CSS pixels to a unit of the plane. */
  scale = 1;
  /** The screen's width and height, in CSS pixels. */
  size: Point = [1, 1];

  get visible(): Box {
    return boxAround(this.center, this.size[0] / this.scale, this.size[1] / this.scale);
  }

  toScreen([x, y]: Point): Point {
    const { center, scale, size } = this;
    return [(x - center[0]) * scale + size[0] / 2, (y - center[1]) * scale + size[1] / 2];
  }

  toPlane([x, y]: Point): Point {
    const { center, scale, size } = this;
    return [(x - size[0] / 2) / scale + center[0], (y - size[1] / 2) / scale + center[1]];
  }

  /** The left, top, width and height of a box on the screen. */
  frame({ left, top, width, height }: Box): [number, number, number, number] {
    return [...this.toScreen([left, top]), width * this.scale, height * this.scale];
  }

  /** The scale at which a box fills the screen but for a margin. */
  scaleToFit({ width, height }: Box): number {
    const [across, down] = this.size;
    const margin = Math.min(across, down) * 0.08;
    const clearance = down > 10 * BAR ? 2 * BAR : margin;
    return Math.min((across - margin) / width, (down - clearance) / height);
  }

  /** Moves so that a point of the plane is under a point of the screen. */
  pin(point: Point, screen: Point): void {
    const [x, y] = this.toPlane(screen);
    this.center = [this.center[0] + point[0] - x, this.center[1] + point[1] - y];
  }
}
