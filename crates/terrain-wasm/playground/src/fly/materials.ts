/** The shaders of the Fly view, joined to the values that they share. */

import * as three from "three";

import type { Mirror } from "./mirror.js";
import air from "./shaders/air.glsl?raw";
import ground from "./shaders/ground.frag?raw";
import model from "./shaders/model.frag?raw";
import skyPixel from "./shaders/sky.frag?raw";
import skyVertex from "./shaders/sky.vert?raw";
import surfacePixel from "./shaders/surface.glsl?raw";
import surfaceVertex from "./shaders/surface.vert?raw";
import water from "./shaders/water.frag?raw";

/** The uniforms of `air.glsl`. */
export interface Air {
  toSun: { value: three.Vector3 };
  range: { value: number };
  seconds: { value: number };
  phase: { value: three.Vector2 };
  grain: { value: three.Texture };
}

/** One for each mesh of a chunk, and the sky's. */
export type Materials = Record<
  "ground" | "roads" | "bridges" | "models" | "water" | "sky",
  three.ShaderMaterial
>;

export function materialsIn(uniforms: Air & Mirror["uniforms"]): Materials {
  const source = (...parts: string[]) => ["#include <common>", air, ...parts].join("\n");
  const surface = (pixel: string, more: three.ShaderMaterialParameters = {}) =>
    new three.ShaderMaterial({
      vertexShader: source(surfaceVertex),
      fragmentShader: source(surfacePixel, pixel),
      // The shadows come with three.js's lights.
      uniforms: { ...three.UniformsUtils.clone(three.UniformsLib.lights), ...uniforms },
      lights: true,
      ...more,
    });
  const models = surface(model);
  return {
    ground: surface(ground),
    roads: surface(ground, { defines: { DECAL: true } }),
    bridges: models,
    models,
    water: surface(water, { transparent: true }),
    sky: new three.ShaderMaterial({
      vertexShader: skyVertex,
      fragmentShader: source(skyPixel),
      uniforms: { ...uniforms },
      depthWrite: false,
    }),
  };
}
