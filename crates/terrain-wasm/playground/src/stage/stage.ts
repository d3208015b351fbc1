/** The middle of the page: the map in 2D or 3D, with its buttons and its read-out. */

import type { Point, Readout } from "terrain-kit";

import { byId, element, fill, titled } from "../dom.js";
import type { FlyView } from "../fly/view.js";
import type { Job } from "../session.js";
import type { Drawing, Model } from "../worker/protocol.js";
import { clamp } from "./camera.js";
import { FlatView } from "./flat.js";
import { ZOOM_STEP } from "./gestures.js";
import type { Mark } from "./marks.js";
import { BattleOffer } from "./offer.js";
import type { Place } from "./place.js";
import type { SolidView } from "./solid.js";
import type { EndlessMap } from "./tiles.js";
import { LAND, type Outlook } from "./travel.js";

/** A picture's longer side in pixels: while a slider moves, and the least and most at rest. */
const DRAFT_SIDE = 640;
const SIDES = [1024, 4096] as const;

/** The kinds that are drawn at the size asked for. Others have one size, and are then shrunk. */
const SCALABLE = ["hex", "island"];

/** The kinds whose meshes have sides of their own. */
const BLOCKS = ["hex", "voxel"];

export interface StageListener {
  readPicture(share: Point): Promise<Readout | null>;
  pointed(point: Point | undefined): void;
  tapped(point: Point): void;
  /** The battle map at this place on the land is wanted. */
  cut(at: Point): void;
  /** An endless map has been scrolled until its window should move by this much. */
  drifted(by: Point): void;
  /** The view of the land has come to rest, perhaps at another place or scale. */
  travelled(outlook: Outlook): void;
  /** The eye of the Fly view has moved, or has come to rest with all its land drawn. */
  flown(place: Place, isSettled: boolean): void;
  /** The picture has been enlarged until a sharper one would help. */
  blurred(): void;
  failed(error: unknown): void;
}

export class Stage {
  readonly #root = byId("stage", HTMLElement);
  readonly #flatCanvas = byId("flat", HTMLCanvasElement);
  readonly #solidCanvas = byId("solid", HTMLCanvasElement);
  readonly #readout = byId("readout", HTMLOutputElement);
  readonly #listener: StageListener;
  readonly #flat: FlatView;
  readonly #offer: BattleOffer;
  #solid: SolidView | undefined;
  #fly: FlyView | undefined;
  #drawing: Drawing | undefined;
  #overlays: Mark[] = [];
  #side = 0;
  #reading: "no" | "once" | "again" = "no";

  constructor(listener: StageListener) {
    this.#listener = listener;
    this.#offer = new BattleOffer((at) => listener.cut(at));
    this.#flat = new FlatView(this.#flatCanvas, {
      pointed: () => {
        listener.pointed(this.#flat.pointer);
        void this.#read();
      },
      tapped: (point) => listener.tapped(point),
      pressed: (at) => void this.#offerAt(at),
      moved: () => this.#offer.hide(),
      rested: () => {
        const { drift, outlook } = this.#flat;
        if (outlook) listener.travelled(outlook);
        else if (drift) listener.drifted(drift);
        else if (this.#side < Math.min(this.#flat.side / 1.2, SIDES[1])) listener.blurred();
      },
    });
    const current = () => (this.#solidCanvas.hidden ? this.#flat : this.#solid);
    const press = (id: string, act: () => void) =>
      byId(id, HTMLButtonElement).addEventListener("click", act);
    press("zoom-in", () => current()?.zoom(ZOOM_STEP));
    press("zoom-out", () => current()?.zoom(1 / ZOOM_STEP));
    press("fit", () => current()?.fit());
  }

  sideFor({ cause, source }: Job): number {
    if (cause === "drag" && SCALABLE.includes(source.draft["kind"] ?? "")) return DRAFT_SIDE;
    const isScalable = SCALABLE.includes(source.draft["kind"] ?? "hex");
    this.#side = clamp(Math.ceil(this.#flat.side), isScalable ? SIDES[0] : 2 * SIDES[0], SIDES[1]);
    return this.#side;
  }

  set isBusy(isBusy: boolean) {
    this.#root.ariaBusy = String(isBusy);
  }

  /** `place` is for the Fly view, which finds one for itself if there is none. */
  show(drawing: Drawing, { cause }: Job, place: Place | undefined): void {
    const { body, facts, view } = (this.#drawing = drawing);
    const isFlat = body !== undefined && "picture" in body;
    this.#flatCanvas.hidden = !isFlat;
    this.#solidCanvas.hidden = isFlat || !body;
    fill(this.#readout);
    // A sharper picture of the same map leaves the place where it was.
    if (cause !== "view" || !isFlat) this.#offer.hide();
    if (body) {
      this.#fly?.dispose();
      this.#fly = undefined;
    }
    if (!isFlat) {
      const showing = body ? this.#showSolid(drawing, body) : this.#showFly(drawing, place);
      showing.catch((error: unknown) => this.#listener.failed(error));
      return;
    }
    const endless = body.picture.joinsUp ? endlessMap(drawing) : undefined;
    const subject = JSON.stringify([
      facts.kind,
      view,
      endless !== undefined,
      drawing.source.file?.name,
    ]);
    this.#flat.mark("overlays", this.#overlays);
    this.#flat.mark("findings", [findingsMark(facts.findings.map(({ outline }) => outline))]);
    this.#flat.show(body.picture, subject, endless, cause === "scroll");
  }

  /** Marks for both views. */
  overlay(marks: Mark[]): void {
    this.#overlays = marks;
    this.#flat.mark("overlays", marks);
    this.#solid?.mark(marks);
  }

  /** Marks for the 2D view, of something that is being drawn. */
  sketch(marks: Mark[]): void {
    this.#flat.mark("sketch", marks);
  }

  goTo(points: Point[]): void {
    this.#flat.goTo(points);
  }

  async #showSolid(drawing: Drawing, model: Model): Promise<void> {
    const { SolidView } = await import("./solid.js");
    if (drawing !== this.#drawing) return;
    this.#solid ??= new SolidView(this.#solidCanvas);
    const { kind } = drawing.facts;
    this.#solid.show(model, kind, !BLOCKS.includes(kind));
    this.#solid.mark(this.#overlays);
  }

  async #showFly(drawing: Drawing, place: Place | undefined): Promise<void> {
    const { FlyView } = await import("../fly/view.js");
    await FlyView.load();
    if (drawing !== this.#drawing) return;
    this.#fly ??= new FlyView(this.#root, this.#listener);
    this.#fly.show(drawing.source.draft, place);
  }

  /** One question at a time, and then one more for wherever the pointer has got to. */
  async #read(): Promise<void> {
    const isIdle = this.#reading === "no";
    this.#reading = isIdle ? "once" : "again";
    if (!isIdle) return;
    const readout = await this.#flat.read((at) => this.#listener.readPicture(at)).catch(() => null);
    this.#showReadout(readout);
    const isStale = (this.#reading as string) === "again";
    this.#reading = "no";
    if (isStale) await this.#read();
  }

  async #offerAt(point: Point): Promise<void> {
    this.#offer.hide();
    // While a road is drawn, a click is a bend in it.
    if (document.body.classList.contains("drawing")) return;
    const drawing = this.#drawing;
    const readout = await this.#flat.read((at) => this.#listener.readPicture(at)).catch(() => null);
    if (readout?.at && drawing?.facts.digest === this.#drawing?.facts.digest) {
      this.#offer.show(readout.at, point);
    }
  }

  #showReadout(readout: Readout | null): void {
    const outline = { color: "#22261f", fill: "rgb(255 255 255 / 0.18)", width: 1.5 };
    this.#flat.mark("pointer", readout ? [{ shapes: [readout.outline], ...outline }] : []);
    const fact = ([name, value]: [string, string]) =>
      element("span", {}, element("i", {}, `${name} `), value);
    const parts = readout && [
      element("strong", {}, titled(readout.title)),
      element("i", {}, readout.place),
      ...readout.facts.map(fact),
    ];
    fill(this.#readout, ...(parts ?? []).flatMap((part) => [part, " "]));
  }
}

function endlessMap({ source, facts, view }: Drawing): EndlessMap | undefined {
  if (source.file) return undefined;
  if (facts.kind === LAND) {
    return { draft: { ...source.draft, view }, step: Number(facts.recipe?.["step"]), zooms: true };
  }
  const step = facts.waves && facts.recipe?.["step"];
  return { draft: source.draft, step: typeof step === "number" ? step : undefined };
}

function findingsMark(shapes: Point[][]): Mark {
  return { shapes, color: "#d3202a", fill: "rgb(211 32 42 / 0.3)", width: 2.5, isRinged: true };
}
