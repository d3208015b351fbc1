/** Sides for a sheet of ground, so that it stands as a block and cannot be seen from below. */

import type { Mesh } from "terrain-kit";
import * as three from "three";

/** How far the block reaches below the lowest point, as a share of its longer side. */
const DEPTH = 0.015;

/** A wall under each edge of a triangle that lies along a side of `bounds`. */
export function plinth({ positions, indices }: Mesh, bounds: three.Box3): three.BufferGeometry {
  const { min, max } = bounds;
  const floor = min.y - DEPTH * Math.max(max.x - min.x, max.z - min.z);
  // A bit for each side that a vertex lies on.
  const sides = new Uint8Array(positions.length / 3);
  for (let vertex = 0; vertex < sides.length; vertex++) {
    const [x, z] = [positions[3 * vertex], positions[3 * vertex + 2]];
    sides[vertex] =
      +(x === min.x) | (+(x === max.x) << 1) | (+(z === min.z) << 2) | (+(z === max.z) << 3);
  }

  const corners: three.Vector3[] = [];
  const pointOf = (vertex: number) => new three.Vector3().fromArray(positions, 3 * vertex);
  for (let at = 0; at < indices.length; at++) {
    const from = indices[at] ?? 0;
    const to = indices[at % 3 === 2 ? at - 2 : at + 1] ?? 0;
    if (((sides[from] ?? 0) & (sides[to] ?? 0)) === 0) continue;
    const [a, b] = [pointOf(from), pointOf(to)];
    const [underA, underB] = [a.clone().setY(floor), b.clone().setY(floor)];
    corners.push(b, a, underA, b, underA, underB);
  }
  const geometry = new three.BufferGeometry().setFromPoints(corners);
  geometry.computeVertexNormals();
  return geometry;
}
