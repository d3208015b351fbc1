/** The 2D view: a picture to pan and zoom, with marks on it. */

import type { Point, Readout } from "terrain-kit";

import type { Picture } from "../worker/protocol.js";
import { apply, Camera, clamp, contains, middle, place, type Placed } from "./camera.js";
import { listen } from "./gestures.js";
import { centroid, paintMarks, type Mark } from "./marks.js";
import { Tiles, type EndlessMap } from "./tiles.js";
import type { Outlook } from "./travel.js";

/** How long the view must stay still to have come to rest, in milliseconds. */
const REST = 350;
const END_OF_THE_WORLD = 1e12;

export interface FlatListener {
  /** The pointer has moved, or what lies under it has. */
  pointed(): void;
  /** The pointer or the Enter key was pressed at this point of an endless map. */
  tapped(point: Point): void;
  /** The same on any map, with the point of the canvas. */
  pressed(at: Point): void;
  /** The map has been panned or zoomed. */
  moved(): void;
  rested(): void;
}

export class FlatView {
  readonly #canvas: HTMLCanvasElement;
  readonly #listener: FlatListener;
  readonly #camera = new Camera();
  readonly #tiles = new Tiles(() => this.#repaint());
  readonly #marks = new Map<string, Mark[]>();
  #picture: Placed | undefined;
  #subject = "";
  #isFitted = true;
  #pointer: { at: Point; isByKey: boolean } | undefined;
  #isFrameDue = false;
  #restTimer: number | undefined;

  constructor(canvas: HTMLCanvasElement, listener: FlatListener) {
    this.#canvas = canvas;
    this.#listener = listener;
    new ResizeObserver(() => this.#resize()).observe(canvas);
    listen(canvas, {
      move: (from, to, factor) => this.#move(from, to, factor),
      fit: () => this.fit(),
      point: (at, isByKey) => {
        this.#pointer = at && { at, isByKey };
        this.#repaint();
        listener.pointed();
      },
      tap: (at) => {
        if (this.#picture?.isEndless) listener.tapped(flipped(this.#camera.toPlane(at)));
        this.#pointer = { at, isByKey: this.#pointer?.isByKey ?? false };
        listener.pressed(at);
      },
    });
  }

  /** The view stays where it is while `subject` does, unless the window is moved out of sight. */
  show(
    picture: Picture,
    subject: string,
    endless: EndlessMap | undefined,
    isScrolling: boolean,
  ): void {
    this.#picture?.bitmap.close();
    const { box } = (this.#picture = place(picture, endless !== undefined));
    if (subject !== this.#subject) this.#tiles.clear();
    if (endless) this.#tiles.show(endless);
    const isAway = endless && !isScrolling && !contains(box, this.#camera.center);
    this.#isFitted ||= subject !== this.#subject || isAway === true;
    this.#subject = subject;
    this.#resize();
    this.#listener.pointed();
  }

  mark(layer: string, marks: Mark[]): void {
    this.#marks.set(layer, marks);
    this.#repaint();
  }

  fit(): void {
    this.#isFitted = true;
    this.#resize();
  }

  zoom(factor: number): void {
    const at = this.#camera.toScreen(this.#camera.center);
    this.#move(at, at, factor);
  }

  /** Brings points of the map to the middle, near enough to be made out. */
  goTo(points: Point[]): void {
    const picture = this.#picture;
    if (!picture?.fromMap) return;
    this.#camera.center = apply(picture.fromMap, centroid(points));
    this.zoom(Math.max((2 * this.#camera.scaleToFit(picture.box)) / this.#camera.scale, 1));
  }

  /** The device pixels that the picture's longer side takes up. */
  get side(): number {
    const box = this.#isFitted ? undefined : this.#picture?.box;
    const side = box
      ? Math.max(box.width, box.height) * this.#camera.scale
      : Math.min(...this.#camera.size);
    return side * devicePixelRatio;
  }

  /** How far an endless map's window must move to be in the middle again, once it has left it. */
  get drift(): Point | undefined {
    const { center } = this.#camera;
    if (!this.#picture?.isEndless || contains(this.#picture.box, center)) return undefined;
    const [x, y] = middle(this.#picture.box);
    return flipped([center[0] - x, center[1] - y]);
  }

  /** Where the view is, on a map whose step follows it. */
  get outlook(): Outlook | undefined {
    const zoom = this.#tiles.zoomFor(this.#camera);
    return this.#picture?.isEndless && zoom
      ? { center: flipped(this.#camera.center), zoom }
      : undefined;
  }

  /** The point of an endless map that is under the pointer. */
  get pointer(): Point | undefined {
    const isKnown = this.#picture?.isEndless ? this.#pointer : undefined;
    return isKnown && flipped(this.#camera.toPlane(isKnown.at));
  }

  /** What is under the pointer. `readPicture` takes shares of the picture's width and height. */
  async read(readPicture: (share: Point) => Promise<Readout | null>): Promise<Readout | null> {
    if (!this.#pointer || !this.#picture) return null;
    const { box, isEndless } = this.#picture;
    const [x, y] = this.#camera.toPlane(this.#pointer.at);
    if (!contains(box, [x, y])) return isEndless ? this.#tiles.read(flipped([x, y])) : null;
    return readPicture([(x - box.left) / box.width, (y - box.top) / box.height]);
  }

  #move(from: Point, to: Point, factor: number): void {
    const [camera, picture] = [this.#camera, this.#picture];
    if (!picture) return;
    const { box, isEndless, bitmap } = picture;
    const fitted = camera.scaleToFit(box);
    const least = isEndless ? Math.min(this.#tiles.leastScale(camera), fitted) : fitted / 2;
    const closest = isEndless ? this.#tiles.greatestScale : undefined;
    const most = Math.max(closest ?? (8 * bitmap.width) / box.width, fitted);
    const held = camera.toPlane(from);
    camera.scale = clamp(
      camera.scale * factor,
      Math.min(least, camera.scale),
      Math.max(most, camera.scale),
    );
    camera.pin(held, to);
    const [across, down] = isEndless
      ? [END_OF_THE_WORLD, END_OF_THE_WORLD]
      : [box.width / 2, box.height / 2];
    camera.center = [
      clamp(camera.center[0], -across, across),
      clamp(camera.center[1], -down, down),
    ];

    this.#isFitted = false;
    this.#listener.moved();
    if (this.#pointer && !this.#pointer.isByKey) this.#pointer.at = to;
    this.#repaint();
    clearTimeout(this.#restTimer);
    this.#restTimer = window.setTimeout(() => this.#listener.rested(), REST);
  }

  #resize(): void {
    const [canvas, camera] = [this.#canvas, this.#camera];
    if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return;
    camera.size = [canvas.clientWidth, canvas.clientHeight];
    if (this.#isFitted && this.#picture) {
      camera.center = middle(this.#picture.box);
      camera.scale = camera.scaleToFit(this.#picture.box);
    }
    this.#paint();
  }

  #repaint(): void {
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame(() => {
      this.#isFrameDue = false;
      this.#paint();
    });
  }

  #paint(): void {
    const [canvas, camera, picture] = [this.#canvas, this.#camera, this.#picture];
    const pen = canvas.getContext("2d");
    if (!pen || !picture || canvas.hidden) return;
    const [width = 1, height = 1] = camera.size.map((it) => Math.round(it * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.resetTransform();
    pen.clearRect(0, 0, width, height);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.imageSmoothingQuality = "high";

    const frame = camera.frame(picture.box);
    const paintPicture = () => pen.drawImage(picture.bitmap, ...frame);
    const isUnder = picture.isEndless && this.#tiles.areFiner(camera);
    if (picture.isEndless) this.#tiles.paint(pen, camera, isUnder ? paintPicture : undefined);
    if (!isUnder) paintPicture();
    if (picture.isEndless) paintWindow(pen, camera.size, frame);

    const { fromMap } = picture;
    const marks = [...this.#marks.values()].flat();
    if (fromMap) paintMarks(pen, marks, (point) => camera.toScreen(apply(fromMap, point)));
    if (this.#pointer?.isByKey) paintMarks(pen, [crosshair(this.#pointer.at)], (point) => point);
  }
}

/** Between the plane and an endless map, whose y is north. */
function flipped([x, y]: Point): Point {
  return [x, -y];
}

/** Sets off the part of an endless map that the recipe holds, and so a file would. */
function paintWindow(
  pen: CanvasRenderingContext2D,
  screen: Point,
  frame: [number, number, number, number],
): void {
  const outside = new Path2D();
  outside.rect(0, 0, ...screen);
  outside.rect(...frame);
  pen.fillStyle = "rgb(30 34 32 / 0.12)";
  pen.fill(outside, "evenodd");
  // A pale edge, for the dark of mines and stars.
  pen.strokeStyle = "rgb(255 255 255 / 0.7)";
  pen.lineWidth = 3.5;
  pen.strokeRect(...frame);
  pen.strokeStyle = "#22261f";
  pen.lineWidth = 1.5;
  pen.strokeRect(...frame);
}

function crosshair([x, y]: Point): Mark {
  const arms = [-1, 1].flatMap((way): Point[][] => [
    [
      [x + 4 * way, y],
      [x + 13 * way, y],
    ],
    [
      [x, y + 4 * way],
      [x, y + 13 * way],
    ],
  ]);
  return { shapes: arms, color: "#22261f", width: 2 };
}
