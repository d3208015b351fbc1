/** Lines and areas over a map. */

import type { Point, Rect } from "terrain-kit";

export interface Mark {
  /** In the map's x and y. One of a single point is a dot. */
  shapes: Point[][];
  color: string;
  /** If there is one, the shapes are closed. */
  fill?: string;
  /** In CSS pixels, as are the dashes. */
  width: number;
  dashes?: number[];
  label?: string;
  /** Has a ring round it, so that it can be seen however small it is. */
  isRinged?: boolean;
}

const HALO = "rgb(255 255 255 / 0.85)";
const RING = 12;

export function cornersOf({ min, max }: Rect): Point[] {
  return [min, [max[0], min[1]], max, [min[0], max[1]]];
}

export function centroid(points: Point[]): Point {
  const mean = (axis: 0 | 1) => points.reduce((sum, it) => sum + it[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

export function paintMarks(
  pen: CanvasRenderingContext2D,
  marks: Mark[],
  toScreen: (point: Point) => Point,
): void {
  pen.save();
  pen.lineJoin = "round";
  const placed = marks.map((mark) => ({ mark, shapes: mark.shapes.map((it) => it.map(toScreen)) }));
  for (const { mark, shapes } of placed) paintShapes(pen, mark, shapes);

  pen.font = "600 12px 'Inter Variable', sans-serif";
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  for (const { mark, shapes } of placed) {
    if (mark.label === undefined) continue;
    const [x, y] = centroid(shapes.flat());
    const width = pen.measureText(mark.label).width + 12;
    pen.fillStyle = mark.color;
    pen.beginPath();
    pen.roundRect(x - width / 2, y - 10, width, 20, 10);
    pen.fill();
    pen.fillStyle = "white";
    pen.fillText(mark.label, x, y + 0.5);
  }
  pen.restore();
}

function paintShapes(pen: CanvasRenderingContext2D, mark: Mark, shapes: Point[][]): void {
  const [path, rings] = [new Path2D(), new Path2D()];
  for (const points of shapes) {
    const [first] = points;
    if (!first) continue;
    if (points.length === 1) addCircle(path, first, 3);
    else path.moveTo(...first);
    for (const point of points.slice(1)) path.lineTo(...point);
    if (mark.fill) path.closePath();
    const reach = Math.max(...points.map(([x, y]) => Math.hypot(x - first[0], y - first[1])));
    if (mark.isRinged && reach < 1.5 * RING) addCircle(rings, centroid(points), RING);
  }
  if (mark.fill) {
    pen.fillStyle = mark.fill;
    pen.fill(path);
  }
  if (mark.width === 0) return;
  path.addPath(rings);
  pen.setLineDash(mark.dashes ?? []);
  for (const [color, width] of [
    [HALO, mark.width + 2.5],
    [mark.color, mark.width],
  ] as const) {
    pen.strokeStyle = color;
    pen.lineWidth = width;
    pen.stroke(path);
  }
}

function addCircle(path: Path2D, [x, y]: Point, radius: number): void {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}
