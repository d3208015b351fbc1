/** Moves the eye as it is steered, in the air or on foot, and keeps it above the ground. */

import { clamp } from "../stage/camera.js";
import { FURTHEST, STEEPEST_PITCH, type Place } from "../stage/place.js";

/** The metres from the ground up to a walker's eye, and the least that any eye keeps. */
const EYE_HEIGHT = 1.7;
const CLEARANCE = 1;

/** In metres a second. Flight is as fast as it is high, so the land passes at one pace. */
const WALKING_SPEED = 4;
const FLYING_SPEEDS = [15, 1500] as const;
const HASTE = 4;
const DEGREES_A_SECOND = 80;

/** The seconds in which a speed, and a walker's height, close all but 1 / e of a gap. */
const EASE = { flying: 0.25, walking: 0.1, turning: 0.08, stepping: 0.15 };

/** Below this a speed is 0, so that the eye comes to rest and drawing can stop. */
const STILL = 0.01;

const RADIANS = Math.PI / 180;

/** What is asked for in one frame. */
export interface Steering {
  /** To the right, ahead and up, each from -1 to 1. */
  push: [number, number, number];
  /** To the right and up, each from -1 to 1. */
  turn: [number, number];
  /** The degrees to the right and up that a drag has added. */
  look: [number, number];
  /** The seconds of flight ahead that the wheel has added. */
  nudge: number;
  isHasty: boolean;
}

/** The height of what lies under an eye, once that is known. */
type FloorAt = (x: number, y: number, z: number) => number | undefined;

export class Pilot {
  /** Where the eye is meant to be, which is under the ground while that is still too coarse. */
  #place: Place;
  #floor: number | undefined;
  #isAtRest = false;
  /** East, north and up in metres a second, then bearing and pitch in degrees a second. */
  #speeds: [number, number, number, number, number] = [0, 0, 0, 0, 0];
  readonly #floorAt: FloorAt;
  readonly #ceiling: number;

  /** `ceiling` is the most metres that the eye may be above the floor. */
  constructor(place: Place, floorAt: FloorAt, ceiling: number) {
    this.#place = place;
    this.#floorAt = floorAt;
    this.#ceiling = ceiling;
  }

  get place(): Place {
    const floor = this.#floor;
    if (floor === undefined) return this.#place;
    return { ...this.#place, z: clamp(this.#place.z, floor + CLEARANCE, floor + this.#ceiling) };
  }

  /** The metres from the eye down to the ground or the water. */
  get altitude(): number | undefined {
    return this.#floor === undefined ? undefined : this.place.z - this.#floor;
  }

  /** Whether the last step left the eye where it was, and with no speed. */
  get isAtRest(): boolean {
    return this.#isAtRest;
  }

  toggleWalking(): void {
    this.#place = { ...this.place, isWalking: !this.#place.isWalking };
  }

  /** Asks again what is under the eye, as the land there may have been refined. */
  feelTheGround(): void {
    const { x, y, z } = this.#place;
    this.#floor = this.#floorAt(x, y, z);
  }

  step(seconds: number, steering: Steering): void {
    const { isWalking } = this.#place;
    this.#accelerate(seconds, steering);
    const [east, north, up, right, raise] = this.#speeds;
    const from = east || north || up ? this.place : this.#place;
    const x = clamp(from.x + east * seconds, -FURTHEST, FURTHEST);
    const y = clamp(from.y + north * seconds, -FURTHEST, FURTHEST);
    const bearing = from.bearing + right * seconds + steering.look[0];
    const pitch = from.pitch + raise * seconds + steering.look[1];
    this.#floor = this.#floorAt(x, y, from.z);

    let z = from.z + up * seconds;
    if (isWalking && this.#floor !== undefined) {
      const standing = this.#floor + EYE_HEIGHT;
      const gap = (Math.max(z, this.#floor + CLEARANCE) - standing) * left(seconds, EASE.stepping);
      z = standing + (Math.abs(gap) < STILL ? 0 : gap);
    }
    this.#isAtRest = z === from.z && this.#speeds.every((it) => it === 0);
    this.#place = {
      x,
      y,
      z,
      bearing: bearing - 360 * Math.floor(bearing / 360),
      pitch: clamp(pitch, -STEEPEST_PITCH, STEEPEST_PITCH),
      isWalking,
    };
  }

  #accelerate(seconds: number, { push, turn, nudge, isHasty }: Steering): void {
    const { isWalking, bearing, pitch } = this.#place;
    const ease = isWalking ? EASE.walking : EASE.flying;
    const usual = isWalking ? WALKING_SPEED : clamp(this.altitude ?? 0, ...FLYING_SPEEDS);
    // Two keys at once are no faster than one.
    const speed = (usual * (isHasty ? HASTE : 1)) / Math.max(Math.hypot(...push), 1);
    const [sin, cos] = [Math.sin(bearing * RADIANS), Math.cos(bearing * RADIANS)];
    const slope = isWalking ? 0 : pitch * RADIANS;
    const ahead = [sin * Math.cos(slope), cos * Math.cos(slope), Math.sin(slope)];
    const aside = [cos * push[0], -sin * push[0], isWalking ? 0 : push[2]];

    for (const [axis, now] of this.#speeds.entries()) {
      const isTurn = axis > 2;
      const along = (ahead[axis] ?? 0) * speed;
      const wanted = isTurn
        ? (turn[axis - 3] ?? 0) * DEGREES_A_SECOND
        : along * push[1] + (aside[axis] ?? 0) * speed;
      const gap =
        (now + (along * nudge) / ease - wanted) * left(seconds, isTurn ? EASE.turning : ease);
      this.#speeds[axis] = wanted + (Math.abs(gap) < STILL ? 0 : gap);
    }
  }
}

/** The share of a gap that is left after `seconds`, which is the same at any rate of frames. */
function left(seconds: number, ease: number): number {
  return Math.exp(-seconds / ease);
}
