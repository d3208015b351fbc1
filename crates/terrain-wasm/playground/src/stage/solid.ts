/** The 3D view: a map's meshes under a sun, to orbit. It draws only when something changes. */

import type { Mesh as MapMesh, Point, Prop } from "terrain-kit";
import * as three from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

import type { Model } from "../worker/protocol.js";
import { ARROWS, isShortcut, ZOOM_KEYS } from "./gestures.js";
import { paintMarks, type Mark } from "./marks.js";
import { plinth } from "./plinth.js";

const FIELD_OF_VIEW = 32;
const TURN = Math.PI / 24;
/** The pixels along the sheet that marks are painted on, and how many of them make a CSS pixel. */
const SHEET = 2048;
const SHEET_ZOOM = 4.5;

/** Each sRGB code in linear light, in which lighting is done. */
const LINEAR = Uint16Array.from({ length: 256 }, (_, code) => {
  return new three.Color().setRGB(code / 255, 0, 0, three.SRGBColorSpace).r * 65_535;
});

export class SolidView {
  readonly #renderer: three.WebGLRenderer;
  readonly #scene = new three.Scene();
  readonly #camera = new three.PerspectiveCamera(FIELD_OF_VIEW, 1, 0.02, 50);
  readonly #controls: OrbitControls;
  /** The map, scaled to a radius of 1 about the origin. */
  readonly #model = new three.Group();
  readonly #geometries: three.BufferGeometry[] = [];
  readonly #bounds = new three.Box3();
  readonly #sheet = markSheet();
  readonly #ground = new three.MeshLambertMaterial({ vertexColors: true });
  readonly #water = new three.MeshPhongMaterial({
    vertexColors: true,
    transparent: true,
    shininess: 90,
    specular: 0x333333,
    depthWrite: false,
    side: three.DoubleSide,
  });
  readonly #earth = new three.MeshLambertMaterial({ color: 0x8a6f4d });
  #subject = "";
  #isFitted = true;
  #isFrameDue = false;

  /** Throws if the browser has no WebGL. */
  constructor(canvas: HTMLCanvasElement) {
    this.#renderer = new three.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#renderer.shadowMap.enabled = true;
    this.#renderer.shadowMap.autoUpdate = false;
    this.#scene.add(this.#model, sun(), new three.HemisphereLight(0xe8f0ff, 0x8a7f6a, 1.5));

    this.#controls = new OrbitControls(this.#camera, canvas);
    Object.assign(this.#controls, { maxPolarAngle: 1.5, minDistance: 0.15, maxDistance: 12 });
    Object.assign(this.#controls, { screenSpacePanning: false, maxTargetRadius: 1 });
    this.#controls.addEventListener("start", () => (this.#isFitted = false));
    this.#controls.addEventListener("change", () => this.#repaint());
    canvas.addEventListener("keydown", (event) => this.#press(event));
    canvas.addEventListener("webglcontextrestored", () => this.#relight());
    new ResizeObserver(() => this.#resize()).observe(canvas);
  }

  /** The camera stays where it is while `subject` does. Ground that `isOpen` is given sides. */
  show({ meshes, props }: Model, subject: string, isOpen: boolean): void {
    for (const old of this.#geometries.splice(0)) old.dispose();
    for (const old of this.#model.children) if (old instanceof three.InstancedMesh) old.dispose();
    this.#model.clear();
    this.#bounds.makeEmpty();
    for (const mesh of meshes) {
      const isWater = mesh.kind === "water";
      const object = this.#add(geometryOf(mesh), isWater ? this.#water : this.#ground);
      object.castShadow = !isWater;
      object.receiveShadow = true;
      this.#bounds.union(new three.Box3().setFromArray(mesh.positions));
    }
    const ground = meshes.find(({ kind }) => kind === "ground");
    if (ground && isOpen) this.#add(plinth(ground, this.#bounds), this.#earth);
    for (const prop of props) this.#plant(prop);
    const { center, radius } = this.#bounds.getBoundingSphere(new three.Sphere());
    this.#model.scale.setScalar(1 / radius);
    this.#model.position.copy(center).divideScalar(-radius);
    this.#model.add(this.#sheet);

    this.#isFitted ||= subject !== this.#subject;
    this.#subject = subject;
    this.#relight();
    this.#resize();
  }

  /** Lays marks on the ground at height 0, for a map whose x and y are those of its meshes. */
  mark(marks: Mark[]): void {
    const { min, max } = this.#bounds;
    const side = Math.max(max.x - min.x, max.z - min.z);
    const texture = this.#sheet.material.map as three.CanvasTexture;
    const pen = texture.image.getContext("2d");
    this.#sheet.visible = marks.length > 0;
    if (pen && this.#sheet.visible) {
      const scale = SHEET / SHEET_ZOOM / side;
      pen.reset();
      pen.scale(SHEET_ZOOM, SHEET_ZOOM);
      paintMarks(pen, marks, ([x, y]): Point => [(x - min.x) * scale, (-y - min.z) * scale]);
      texture.needsUpdate = true;
      this.#sheet.scale.setScalar(side);
      this.#sheet.position.set(min.x + side / 2, 0, min.z + side / 2);
    }
    this.#repaint();
  }

  fit(): void {
    this.#isFitted = true;
    this.#resize();
  }

  zoom(factor: number): void {
    this.#orbit([0, 0], factor);
  }

  #add(geometry: three.BufferGeometry, material: three.Material): three.Object3D {
    const object = new three.Mesh(geometry, material);
    this.#geometries.push(geometry);
    this.#model.add(object);
    return object;
  }

  #plant({ mesh, positions, scales }: Prop): void {
    const copies = new three.InstancedMesh(geometryOf(mesh), this.#ground, scales.length);
    const [matrix, foot] = [new three.Matrix4(), new three.Vector3()];
    for (const [index, scale] of scales.entries()) {
      matrix.makeScale(scale, scale, scale).setPosition(foot.fromArray(positions, 3 * index));
      copies.setMatrixAt(index, matrix);
    }
    copies.castShadow = copies.receiveShadow = true;
    this.#geometries.push(copies.geometry);
    this.#model.add(copies);
  }

  #press(event: KeyboardEvent): void {
    if (isShortcut(event)) return;
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (arrow ?? factor) this.#orbit(arrow ?? [0, 0], factor ?? 1);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }

  #orbit([across, down]: Point, factor: number): void {
    const { target } = this.#controls;
    const eye = new three.Spherical().setFromVector3(this.#camera.position.clone().sub(target));
    eye.set(eye.radius / factor, eye.phi + down * TURN, eye.theta + across * TURN).makeSafe();
    this.#camera.position.setFromSpherical(eye).add(target);
    this.#isFitted = false;
    this.#controls.update();
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.#renderer.domElement;
    if (width === 0 || height === 0) return;
    const ratio = Math.min(devicePixelRatio, 2);
    const size = this.#renderer.getSize(new three.Vector2());
    if (size.x !== width || size.y !== height)
      this.#renderer.setDrawingBufferSize(width, height, ratio);
    this.#camera.aspect = width / height;
    this.#camera.updateProjectionMatrix();
    if (this.#isFitted) {
      // A map is flat, so seen at a slant it needs less height than width.
      const reach = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) * Math.min(width / height, 1.25);
      this.#controls.target.set(0, -0.12, 0);
      this.#camera.position.setFromSphericalCoords(1.08 / reach, 0.95, 0.42);
      this.#controls.update();
    }
    this.#repaint();
  }

  #relight(): void {
    this.#renderer.shadowMap.needsUpdate = true;
    this.#repaint();
  }

  #repaint(): void {
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame(() => {
      this.#isFrameDue = false;
      this.#renderer.render(this.#scene, this.#camera);
    });
  }
}

function geometryOf({ positions, normals, colors, indices }: MapMesh): three.BufferGeometry {
  const linear = new Uint16Array(colors.length);
  colors.forEach((code, at) => (linear[at] = at % 4 === 3 ? code * 257 : (LINEAR[code] ?? 0)));
  return new three.BufferGeometry()
    .setAttribute("position", new three.BufferAttribute(positions, 3))
    .setAttribute("normal", new three.BufferAttribute(normals, 3))
    .setAttribute("color", new three.BufferAttribute(linear, 4, true))
    .setIndex(new three.BufferAttribute(indices, 1));
}

function sun(): three.DirectionalLight {
  const light = new three.DirectionalLight(0xfff3dd, 2.4);
  light.position.set(-1.5, 1.5, 0.7);
  light.castShadow = true;
  light.shadow.mapSize.setScalar(2048);
  Object.assign(light.shadow, { bias: -0.0005, normalBias: 0.003, radius: 2 });
  Object.assign(light.shadow.camera, { left: -1, right: 1, top: 1, bottom: -1, near: 1, far: 3.5 });
  return light;
}

/** A see-through square that shows over everything, as an overlay on the 2D view does. */
function markSheet(): three.Mesh<three.PlaneGeometry, three.MeshBasicMaterial> {
  const canvas = Object.assign(document.createElement("canvas"), { width: SHEET, height: SHEET });
  const map = new three.CanvasTexture(canvas);
  map.colorSpace = three.SRGBColorSpace;
  map.anisotropy = 8;
  const material = new three.MeshBasicMaterial({ map, transparent: true, depthTest: false });
  const sheet = new three.Mesh(new three.PlaneGeometry().rotateX(-Math.PI / 2), material);
  sheet.renderOrder = 1;
  sheet.visible = false;
  return sheet;
}
