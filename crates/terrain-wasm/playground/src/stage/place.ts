/** Where the eye of the Fly view is, and how a link holds that. */

import type { Draft } from "../recipe/draft.js";

/** x is east, y north and z up, in metres. */
export interface Place {
  x: number;
  y: number;
  z: number;
  /** Degrees clockwise from north. */
  bearing: number;
  /** Degrees above the horizon. */
  pitch: number;
  isWalking: boolean;
}

/** The keys of a link that hold a place, one for each way to move. */
export const PLACE_KEYS = ["_fly", "_walk"] as const;

/** The metres from the origin within which chunks are streamed. */
export const FURTHEST = 9e11;
export const STEEPEST_PITCH = 89;

export function placeToLink({ x, y, z, bearing, pitch, isWalking }: Place): Draft {
  const numbers = [x, y, z, bearing, pitch].map((it) => Number(it.toFixed(1)));
  return { [isWalking ? "_walk" : "_fly"]: numbers.join() };
}

/** Throws if the link has a place that cannot be used. */
export function placeInLink(link: Draft): Place | undefined {
  const [key, other] = PLACE_KEYS.filter((it) => it in link);
  if (!key) return undefined;
  if (other) throw new Error(`it has both ${key} and ${other}`);
  const text = link[key] ?? "";
  const numbers = text.split(",").map((it) => (it.trim() === "" ? NaN : Number(it)));
  const [x = NaN, y = NaN, z = NaN, bearing = NaN, pitch = NaN] = numbers;
  const isInTheWorld = numbers.every((it) => Math.abs(it) <= FURTHEST);
  if (numbers.length !== 5 || !isInTheWorld || Math.abs(pitch) > 90) {
    const allowed = "x, y and z up to 9e11, a bearing, and a pitch from -90 to 90";
    throw new Error(`${key} is ${text}, but must be ${allowed}`);
  }
  return { x, y, z, bearing, pitch, isWalking: key === "_walk" };
}
