/** How the window of the land follows the view, in place and in scale. */

import type { Point, Recipe } from "terrain-kit";

import type { Draft } from "../recipe/draft.js";

/** The kind whose every step shows the same world, so that zooming may change its step. */
export const LAND = "land";

/** A first window that suits a screen, with a step that halves and doubles to round numbers. */
export const FIRST_WINDOW: Draft = { size: "800,640", step: "128" };

/** The steps that zooming keeps between, in metres. Each continent in sight must be solved. */
export const STEPS = [0.25, 2048] as const;

/** Where the middle of the view is, and how many times the window's step suits its scale. */
export interface Outlook {
  center: Point;
  zoom: number;
}

interface Window {
  view: string;
  at: Point;
  size: Point;
  step: number;
}

/** The settings that bring the window of a resolved recipe to `outlook`. None if it is near enough. */
export function follow(recipe: Recipe, outlook: Outlook): Draft | undefined {
  const window = recipe as unknown as Window;
  const [x, y] = middleOf(window);
  const reach = (Math.min(...window.size) * window.step) / 10;
  const isNear = Math.hypot(outlook.center[0] - x, outlook.center[1] - y) < reach;
  if (outlook.zoom === 1 && isNear) return undefined;
  const step = window.step * outlook.zoom;
  const at = cornerFor(outlook.center, { ...window, step });
  // A detail that was chosen for one step would not suit another.
  return { at, step: String(step), ...(outlook.zoom !== 1 && { detail: "" }) };
}

/** The settings for another view of the same place: `at` is a map's corner, but a scene's camera. */
export function turnTo(recipe: Recipe, view: string): Draft {
  const window = recipe as unknown as Window;
  if ((window.view === "scene") === (view === "scene")) return { view };
  const at = view === "scene" ? middleOf(window).join() : cornerFor(window.at, window);
  return { view, at, detail: "" };
}

function middleOf({ at, size, step }: Window): Point {
  return [at[0] + Math.floor(size[0] / 2) * step, at[1] + Math.floor(size[1] / 2) * step];
}

/** It is a whole number of steps from the origin, so that its samples are those of the tiles. */
function cornerFor([x, y]: Point, { size, step }: Window): string {
  const corner = (middle: number, side: number) =>
    (Math.round(middle / step) - Math.floor(side / 2)) * step;
  return [corner(x, size[0]), corner(y, size[1])].join();
}
