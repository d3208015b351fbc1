/** One small texture of noise that tiles, from which the shaders make grass, waves and clouds. */

import * as three from "three";

const SIDE = 256;
/** The cells across it in each octave. */
const OCTAVES = [4, 8, 16, 32, 64, 128];
/** Turns the difference between a texel's neighbours into a slope that fills the range of a byte. */
const STEEPNESS = 4;

/** Red is soft noise and green is rough noise. Blue and opacity are red's slope along u and v. */
export function grain(): three.DataTexture {
  const [soft, rough] = [fractal(0.55, 0), fractal(0.9, 100)];
  const at = (x: number, y: number) => soft[((y + SIDE) % SIDE) * SIDE + ((x + SIDE) % SIDE)] ?? 0;
  const bytes = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (const [index, roughness] of rough.entries()) {
    const [x, y] = [index % SIDE, Math.floor(index / SIDE)];
    const slopes = [at(x + 1, y) - at(x - 1, y), at(x, y + 1) - at(x, y - 1)];
    const texel = [at(x, y), roughness, ...slopes.map((it) => it * STEEPNESS)];
    bytes.set(
      texel.map((it) => 127.5 + 127.5 * it),
      4 * index,
    );
  }
  const texture = new three.DataTexture(new Uint8Array(bytes.buffer), SIDE, SIDE);
  texture.wrapS = texture.wrapT = three.RepeatWrapping;
  texture.magFilter = three.LinearFilter;
  texture.minFilter = three.LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  texture.needsUpdate = true;
  return texture;
}

/** Octaves of Perlin's gradient noise, each `gain` times the last, mostly within -1 to 1. */
function fractal(gain: number, salt: number): Float32Array {
  const sum = new Float32Array(SIDE * SIDE);
  const total = Math.hypot(...OCTAVES.map((_, octave) => gain ** octave));
  for (const [octave, cells] of OCTAVES.entries()) {
    const turns = Array.from({ length: cells * cells }, (_, it) => turn(it, octave + salt));
    const [across, down] = [turns.map(Math.cos), turns.map(Math.sin)];
    const weight = (1.4 * gain ** octave) / total;
    for (let index = 0; index < sum.length; index++) {
      const x = (((index % SIDE) + 0.5) * cells) / SIDE;
      const y = ((Math.floor(index / SIDE) + 0.5) * cells) / SIDE;
      let value = 0;
      for (let corner = 0; corner < 4; corner++) {
        const [column, row] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
        const node = (row % cells) * cells + (column % cells);
        const ramp = (x - column) * (across[node] ?? 0) + (y - row) * (down[node] ?? 0);
        value += ramp * fade(x - column) * fade(y - row);
      }
      sum[index] = (sum[index] ?? 0) + weight * value;
    }
  }
  return sum;
}

/** The weight of a node of the lattice at this distance along one axis. */
function fade(distance: number): number {
  return three.MathUtils.smootherstep(1 - Math.abs(distance), 0, 1);
}

/** An angle that looks random, and is the same in every browser. */
function turn(node: number, salt: number): number {
  let bits = Math.imul(node + 1, 0x9e3779b1) ^ Math.imul(salt + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits >>> 8) / 2 ** 24) * 2 * Math.PI;
}
