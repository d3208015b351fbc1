/** How the eye moves, over ground that is given by a formula. It needs no browser. */

import { expect, test } from "@playwright/test";

import { Pilot, type Steering } from "../src/fly/pilot.js";

const IDLE: Steering = { push: [0, 0, 0], turn: [0, 0], look: [0, 0], nudge: 0, isHasty: false };
const START = { x: 1e9, y: -1e9, z: 50, bearing: 90, pitch: 0, isWalking: false };

test("no steering leads under the ground or over the ceiling", () => {
  const cliffs = (x: number, y: number) => 200 * Math.sign(Math.sin(x / 90)) + 50 * Math.sin(y / 7);
  const pilot = new Pilot(START, cliffs, 1000);
  const altitudes = Array.from({ length: 5000 }, (_, frame) => {
    const wave = (rate: number) => Math.sin(frame * rate);
    if (frame % 700 === 699) pilot.toggleWalking();
    pilot.step(0.13 + 0.12 * wave(1.3), {
      push: [wave(0.11), wave(0.013), wave(0.021)],
      turn: [wave(0.07), wave(0.05)],
      look: [5 * wave(0.9), 5 * wave(0.7)],
      nudge: 0,
      isHasty: wave(0.03) > 0,
    });
    return pilot.place.z - cliffs(pilot.place.x, pilot.place.y);
  });
  expect(Math.min(...altitudes)).toBeCloseTo(1);
  expect(Math.max(...altitudes)).toBeCloseTo(1000);
});

test("a walk is as long at any rate of frames, and comes to rest", () => {
  for (const rate of [10, 144]) {
    const pilot = new Pilot({ ...START, isWalking: true }, () => 0, 1000);
    for (let frame = 0; frame < 13 * rate; frame++) {
      pilot.step(1 / rate, { ...IDLE, push: [0, frame < 10 * rate ? 1 : 0, 0] });
    }
    expect(pilot.place.x - START.x).toBeCloseTo(40, 1);
    expect(pilot.place.z).toBe(1.7);
    expect(pilot.isAtRest).toBe(true);
  }
});

test("coarse ground lifts the eye only until the true ground arrives", () => {
  let ground = 300;
  const pilot = new Pilot(START, () => ground, 1000);
  pilot.step(0.1, IDLE);
  expect(pilot.place.z).toBe(301);
  ground = 20;
  pilot.step(0.1, IDLE);
  expect(pilot.place).toEqual(START);
});
