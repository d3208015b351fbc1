/** Turns a mouse, fingers and keys into moves of a flat view. Points are in CSS pixels. */

import type { Point } from "terrain-kit";

export interface Moves {
  /** Brings what is under `from` to `to`, and makes it `factor` times as large. */
  move(from: Point, to: Point, factor: number): void;
  fit(): void;
  /** The pointer is here, or has left. With the keyboard it is in the middle. */
  point(at: Point | undefined, isByKey: boolean): void;
  tap(at: Point): void;
}

/** A press that moves less than this is a tap. */
const SLOP = 5;
const KEY_STEP = 24;
export const ZOOM_STEP = 1.5;

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const ZOOM_KEYS: Record<string, number> = {
  "+": ZOOM_STEP,
  "=": ZOOM_STEP,
  "-": 1 / ZOOM_STEP,
};

export function isShortcut({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey;
}

export function listen(surface: HTMLElement, moves: Moves): void {
  listenToPointers(surface, moves);
  listenToKeys(surface, moves);
}

function listenToPointers(surface: HTMLElement, moves: Moves): void {
  const pressed = new Map<number, Point>();
  let travel = 0;
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const grip = () => {
    const [a = [0, 0], b = a] = pressed.values();
    const at: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    return { at, spread: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1 };
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    travel = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, placeOf(event));
  });
  surface.addEventListener("pointermove", (event) => {
    if (!pressed.has(event.pointerId)) {
      moves.point(placeOf(event), false);
      return;
    }
    const before = grip();
    pressed.set(event.pointerId, placeOf(event));
    const { at, spread } = grip();
    travel += Math.hypot(at[0] - before.at[0], at[1] - before.at[1]);
    if (travel > SLOP) moves.move(before.at, at, spread / before.spread);
  });
  surface.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId) || travel > SLOP) return;
    moves.point(placeOf(event), false);
    moves.tap(placeOf(event));
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") moves.point(undefined, false);
  });
  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const rate = event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
    moves.move(placeOf(event), placeOf(event), Math.exp(-event.deltaY * rate));
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}

function listenToKeys(surface: HTMLElement, moves: Moves): void {
  const center = (): Point => [surface.clientWidth / 2, surface.clientHeight / 2];
  surface.addEventListener("keydown", (event) => {
    if (isShortcut(event)) return;
    const [x, y] = center();
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    const step = KEY_STEP * (event.shiftKey ? 8 : 1);
    if (arrow) moves.move([x + arrow[0] * step, y + arrow[1] * step], [x, y], 1);
    else if (factor) moves.move([x, y], [x, y], factor);
    else if (event.key === "0") moves.fit();
    else if (event.key === "Enter" || event.key === " ") moves.tap([x, y]);
    else return;
    event.preventDefault();
    moves.point([x, y], true);
  });
  surface.addEventListener("focus", () => {
    if (surface.matches(":focus-visible")) moves.point(center(), true);
  });
  surface.addEventListener("blur", () => moves.point(undefined, false));
}
