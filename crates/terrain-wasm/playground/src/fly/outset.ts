/** How far one sees in each kind of world, and where a flight with no place of its own begins. */

import type { Vector } from "terrain-kit";

import type { Place } from "../stage/place.js";
import type { Landscape } from "./landscape.js";
import { SUN } from "./scenery.js";

/** In metres: how far the land is drawn, and how far over and short of the start a flight begins. */
interface Scale {
  range: number;
  altitude: number;
  setback?: number;
}

const USUAL_SCALE: Scale = { range: 24_000, altitude: 300 };
const SCALES: Record<string, Scale> = {
  land: { range: 64_000, altitude: 350 },
  // Its start is its middle, and it is best seen from off its shore.
  island: { range: 64_000, altitude: 700, setback: 21_000 },
  relf: { range: 6000, altitude: 90 },
};

/** In degrees. */
const PITCH = -9;
const BEARINGS = Array.from({ length: 24 }, (_, index) => 15 * index);
/** The distances that are looked at along each bearing, as shares of the range. */
const SHARES = [0.04, 0.08, 0.15, 0.25, 0.35, 0.45, 0.55];

export function scaleOf(kind: string): Scale {
  return SCALES[kind] ?? USUAL_SCALE;
}

export function placeOver([x, ground, z]: Vector, { altitude, setback = 0 }: Scale): Place {
  return { x, y: -z - setback, z: ground + altitude, bearing: 0, pitch: PITCH, isWalking: false };
}

/** The bearing of the highest land, where light from the side, which shows relief best, counts for more. */
export function bestBearing(
  landscape: Landscape,
  { x, y }: Place,
  { range, setback }: Scale,
): number {
  // The start lies due north.
  if (setback) return 0;
  const here = landscape.groundAt(x, -y) ?? 0;
  const worth = (bearing: number) => {
    const [angle, toSun] = [(bearing * Math.PI) / 180, ((bearing - SUN.bearing) * Math.PI) / 180];
    const heights = SHARES.map((share) => {
      const away = share * range;
      return landscape.groundAt(x + away * Math.sin(angle), -y - away * Math.cos(angle)) ?? here;
    });
    return (Math.max(...heights) - Math.min(...heights, here)) * (4 + Math.abs(Math.sin(toSun)));
  };
  return BEARINGS.reduce((best, bearing) => (worth(bearing) > worth(best) ? bearing : best));
}
