/** Draws a landscape under the sky, on a canvas of its own. */

import * as three from "three";
import { SunLight } from "three/addons/lights/SunLight.js";

import type { Place } from "../stage/place.js";
import { grain } from "./grain.js";
import type { Landscape } from "./landscape.js";
import { materialsIn, type Air, type Materials } from "./materials.js";
import { Mirror, UNMIRRORED } from "./mirror.js";
import type { Quality } from "./quality.js";

/** In degrees: across the longer side of the view, and the sun's place in the sky. */
const FIELD_OF_VIEW = 75;
export const SUN = { bearing: 235, height: 27 };

/** In metres. The depth is logarithmic, so the near plane can be this near. */
const NEAREST = 0.1;

/** Every pattern of the shaders repeats within so many metres, and within so many seconds. */
const PERIOD = 32_768;
const CYCLE = 4096;

const { degToRad, euclideanModulo, radToDeg } = three.MathUtils;

export class Scenery {
  readonly scene = new three.Scene();
  readonly materials: Materials;
  readonly #renderer: three.WebGLRenderer;
  readonly #camera = new three.PerspectiveCamera();
  readonly #sun = new SunLight();
  readonly #mirror = new Mirror();
  readonly #sky: three.Mesh;
  readonly #air: Air;
  readonly #quality: Quality;

  /** Throws if the browser has no WebGL. */
  constructor(canvas: HTMLCanvasElement, quality: Quality) {
    this.#quality = quality;
    this.#renderer = new three.WebGLRenderer({
      canvas,
      antialias: quality.isLively,
      logarithmicDepthBuffer: true,
      powerPreference: "high-performance",
    });
    const toSun = this.#sun.position;
    toSun.setFromSphericalCoords(1, degToRad(90 - SUN.height), degToRad(180 - SUN.bearing));
    this.#air = {
      toSun: { value: toSun },
      range: { value: 1 },
      seconds: { value: 0 },
      phase: { value: new three.Vector2() },
      grain: { value: Object.assign(grain(), { anisotropy: quality.isLively ? 8 : 1 }) },
    };
    this.materials = materialsIn({ ...this.#air, ...this.#mirror.uniforms });
    this.#camera.layers.enable(UNMIRRORED);

    this.#renderer.shadowMap.enabled = this.#sun.castShadow = quality.shadowReach > 0;
    this.#renderer.shadowMap.autoUpdate = false;
    this.#sun.shadow.camera.far = quality.shadowReach;
    this.#sun.shadow.mapSize.setScalar(2048);
    Object.assign(this.#sun.shadow, { intensity: 0.88, normalBias: 0.35, radius: 1.5 });

    const corners = new three.Float32BufferAttribute([-1, -1, 0, 3, -1, 0, -1, 3, 0], 3);
    const triangle = new three.BufferGeometry().setAttribute("position", corners);
    // It is drawn after the land, so that only the pixels that are left are worked out.
    this.#sky = new three.Mesh(triangle, this.materials.sky);
    Object.assign(this.#sky, { frustumCulled: false, renderOrder: 1 });
    this.#sky.layers.set(UNMIRRORED);
    this.scene.add(this.#sun, this.#sky);
  }

  /** The land fades out at `range`. */
  draw(place: Place, landscape: Landscape, range: number, seconds: number): void {
    const { origin } = landscape;
    const { clientWidth: width, clientHeight: height } = this.#renderer.domElement;
    if (width === 0 || height === 0) return;
    const ratio = Math.min(devicePixelRatio, this.#quality.pixelRatio);
    const size = this.#renderer.getSize(new three.Vector2());
    if (size.x !== width || size.y !== height || ratio !== this.#renderer.getPixelRatio()) {
      this.#renderer.setDrawingBufferSize(width, height, ratio);
    }

    const camera = this.#camera;
    const reach = Math.tan(degToRad(FIELD_OF_VIEW / 2)) * Math.min(height / width, 1);
    const fov = 2 * radToDeg(Math.atan(reach));
    Object.assign(camera, { fov, aspect: width / height, near: NEAREST, far: range });
    camera.updateProjectionMatrix();
    camera.position.set(place.x - origin[0], place.z, -place.y - origin[2]);
    camera.rotation.set(degToRad(place.pitch), -degToRad(place.bearing), 0, "YXZ");

    this.#air.range.value = range;
    this.#air.seconds.value = seconds % CYCLE;
    this.#air.phase.value.set(
      euclideanModulo(origin[0], PERIOD),
      euclideanModulo(origin[2], PERIOD),
    );
    const level = this.#quality.hasMirror ? landscape.waterLevel : undefined;
    this.#mirror.draw(this.#renderer, this.scene, camera, level);
    this.#renderer.shadowMap.needsUpdate = true;
    this.#renderer.render(this.scene, camera);
  }

  /** Gives back all that it holds on the graphics card. The canvas cannot be used again. */
  dispose(): void {
    for (const material of Object.values(this.materials)) material.dispose();
    this.#air.grain.value.dispose();
    this.#sky.geometry.dispose();
    this.#mirror.dispose();
    this.#sun.dispose();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }
}
