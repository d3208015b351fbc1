/** The shapes of what a `Field` of the kind `land` lists. All lengths are in metres. */

import type { Point } from "./types.js";

/** x, y and the height above the sea. */
export type Point3 = [x: number, y: number, z: number];

export interface LandRiver {
  /** Its middle, running downstream, with the height of the water. */
  points: Point3[];
  /** From bank to bank, at each point. */
  widths: number[];
  /** What it runs into. `edge` is that of the area that was asked for. */
  end: "sea" | "lake" | "river" | "edge";
}

export interface LandLake {
  level: number;
  /** Where its water leaves, in the area or not. */
  outlet: Point;
  /** Its deepest place in the area, its depth there, and the square metres it covers in the area. */
  at: Point;
  depth: number;
  area: number;
}

export interface Town {
  at: Point;
  name: string;
  kind: string;
  population: number;
  radius: number;
}

/** A stretch of road, which is listed whole in every area that it touches. */
export interface Road {
  points: Point3[];
  kind: string;
  width: number;
  /** The first and last point of each, as indices. */
  bridges: [number, number][];
  tunnels: [number, number][];
}

export interface Building {
  /** The middle of its floor. */
  position: Point3;
  /** The way its front faces, as a unit vector. */
  facing: Point;
  /** Along its front, from front to back, and up to its eaves. */
  size: [number, number, number];
  kind: string;
  /** Any byte, from which to choose its model. */
  variety: number;
}

export interface Tree {
  position: Point3;
  height: number;
  species: string;
  variety: number;
}

export interface Boulder {
  position: Point3;
  size: number;
  variety: number;
}
