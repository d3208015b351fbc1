/** The land as one sheet of level water mirrors it, drawn for the water's shader to look up. */

import * as three from "three";

/** Waves blur the picture, so it needs only this share of the pixels along each side. */
const SHARPNESS = 0.5;

/** The layer of water itself, and of the sky, which its shader mirrors better. */
export const UNMIRRORED = 1;

export class Mirror {
  readonly #target = new three.WebGLRenderTarget();
  readonly #camera = new three.PerspectiveCamera();

  /** For `water.frag` and `surface.glsl`. */
  readonly uniforms = {
    mirror: { value: this.#target.texture },
    toMirror: { value: new three.Matrix4() },
    mirrorLevel: { value: 0 },
    hasMirror: { value: false },
    isInMirror: { value: false },
  };

  /** Draws what water at `level` shows to `eye`. With no level, water mirrors the sky alone. */
  draw(
    renderer: three.WebGLRenderer,
    scene: three.Scene,
    eye: three.PerspectiveCamera,
    level: number | undefined,
  ): void {
    const [{ uniforms }, camera] = [this, this.#camera];
    uniforms.hasMirror.value = level !== undefined;
    if (level === undefined) return;
    camera.copy(eye).layers.disable(UNMIRRORED);
    camera.position.y = 2 * level - eye.position.y;
    camera.rotation.x *= -1;
    camera.updateMatrixWorld();
    uniforms.toMirror.value.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    uniforms.mirrorLevel.value = level;

    const size = renderer
      .getDrawingBufferSize(new three.Vector2())
      .multiplyScalar(SHARPNESS)
      .ceil();
    this.#target.setSize(size.x, size.y);
    uniforms.isInMirror.value = true;
    renderer.setRenderTarget(this.#target);
    // Where it has no land, it is clear.
    renderer.setClearAlpha(0);
    renderer.render(scene, camera);
    renderer.setRenderTarget(null);
    uniforms.isInMirror.value = false;
  }

  dispose(): void {
    this.#target.dispose();
  }
}
