/** Questions about a chunk's water and bridges, answered from their triangles. */

import type { Chunk, Mesh, Vector } from "terrain-kit";

/** Heights of water that differ by less than this many metres are one level. */
const LEVEL = 0.05;

/** Level water that takes up fewer steradians than this is not worth a mirror. */
const LEAST_MIRROR = 2e-4;

/** The level water of a chunk: the middle of the chunk at its height, and its square metres. */
export interface Sheet {
  middle: Vector;
  side: number;
  area: number;
}

/** A chunk with two lakes gives one of them, and one with only a sloping river next to nothing. */
export function sheetOf({ water: { positions, indices }, corner, side }: Chunk): Sheet | undefined {
  const level = positions.filter((_, at) => at % 3 === 1).sort()[Math.floor(positions.length / 6)];
  if (level === undefined) return undefined;
  const part = reader({ positions, indices });
  let area = 0;
  for (let a = 0; a < indices.length; a += 3) {
    if ([a, a + 1, a + 2].some((it) => Math.abs(part(it, 1) - level) > LEVEL)) continue;
    area += span(part, a + 1, a + 2, part(a, 0), part(a, 2)) / 2;
  }
  return { middle: [corner[0] + side / 2, level, corner[2] + side / 2], side, area };
}

/** The level of the water that looks largest from an eye, whichever way that faces. */
export function chiefLevel(sheets: Iterable<Sheet>, [x, y, z]: Vector): number | undefined {
  const angles = new Map<number, number>();
  for (const { middle, side, area } of sheets) {
    const [level, height] = [Math.round(middle[1] / LEVEL) * LEVEL, y - middle[1]];
    const away = Math.hypot(middle[0] - x, height, middle[2] - z, side / 2);
    angles.set(level, (angles.get(level) ?? 0) + (area * height) / away ** 3);
  }
  const [chief] = [...angles].filter(([, it]) => it > LEAST_MIRROR).sort((a, b) => b[1] - a[1]);
  return chief?.[0];
}

/** The height of the highest triangle of a mesh that lies under a point, or minus infinity. */
export function topOf(mesh: Mesh, [x, y, z]: Vector): number {
  const part = reader(mesh);
  let top = -Infinity;
  for (let a = 0; a < mesh.indices.length; a += 3) {
    // The area between the point and an edge is the weight of the corner opposite.
    const ofA = span(part, a + 1, a + 2, x, z);
    if (ofA < 0) continue;
    const [ofB, ofC] = [span(part, a + 2, a, x, z), span(part, a, a + 1, x, z)];
    if (ofB < 0 || ofC < 0) continue;
    const sum = ofA * part(a, 1) + ofB * part(a + 1, 1) + ofC * part(a + 2, 1);
    // A wall has no area from above, and so a height of NaN.
    const height = sum / (ofA + ofB + ofC);
    if (height <= y && height > top) top = height;
  }
  return top;
}

/** Gives x, y or z of a triangle's corner, by its place among the indices. */
type Reader = (corner: number, axis: number) => number;

function reader({ positions, indices }: Pick<Mesh, "positions" | "indices">): Reader {
  return (corner, axis) => positions[3 * (indices[corner] ?? 0) + axis] ?? 0;
}

/** Twice the area, seen from above, of two corners and a point. It is negative if they run clockwise. */
function span(part: Reader, from: number, to: number, x: number, z: number): number {
  return (part(from, 2) - z) * (part(to, 0) - x) - (part(from, 0) - x) * (part(to, 2) - z);
}
