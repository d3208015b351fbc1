/** The Fly view: a recipe's endless world, streamed round an eye that flies or walks. */

import "./fly.css";

import { element, fill } from "../dom.js";
import { initWhole } from "../parts.js";
import type { Draft } from "../recipe/draft.js";
import type { Place } from "../stage/place.js";
import { Controls } from "./controls.js";
import { Flight } from "./flight.js";
import { Hud } from "./hud.js";
import { Pool } from "./pool.js";
import { likelyQuality, QUALITIES, type Quality, type QualityName } from "./quality.js";
import { Scenery } from "./scenery.js";

/** The most seconds that one frame moves the eye by, so that a stall does not throw it far. */
const LONGEST_STEP = 0.25;

/** The milliseconds between pictures of land that is still arriving, in a view that is otherwise still. */
const SLOW_REPAINT = 1000;

const LABEL =
  "The world. W, A, S and D move, the left and right arrows turn, Page Up and Page Down tilt, " +
  "E and Q go up and down, and F walks or flies.";

export interface FlyListener {
  flown(place: Place, isSettled: boolean): void;
  failed(error: unknown): void;
}

/** What is made anew for each quality, since a canvas keeps the context that it was first given. */
interface Screen {
  quality: Quality;
  canvas: HTMLCanvasElement;
  scenery: Scenery;
  hud: Hud;
  controls: Controls;
}

/** It outlasts the view, for the next flight. */
let pickedQuality: QualityName | undefined;

export class FlyView {
  readonly #root = element("div", { id: "fly", "aria-busy": "true" });
  readonly #listener: FlyListener;
  readonly #pool = new Pool();
  readonly #resizes = new ResizeObserver(() => (this.#isStale = true));
  readonly #prefersStillness = matchMedia("(prefers-reduced-motion)");
  #screen: Screen;
  #draft: Draft = {};
  #flight: Flight | undefined;
  /** The place that the listener was last told of. */
  #told: Place | undefined;
  /** Whether the picture is out of date for another reason than the eye or the land. */
  #isStale = true;
  #frame: number;
  #times = { stepped: performance.now(), drawn: 0 };

  /** The streamer plans on the page's own thread, which has no other use for the library. */
  static load(): Promise<void> {
    return initWhole();
  }

  /** Throws if the browser has no WebGL. */
  constructor(stage: HTMLElement, listener: FlyListener) {
    this.#listener = listener;
    this.#screen = this.#newScreen((pickedQuality ??= likelyQuality()));
    stage.prepend(this.#root);
    this.#resizes.observe(this.#root);
    this.#frame = requestAnimationFrame(this.#tick);
    // The keys work at once, but are not taken from someone who is using them on the page.
    if (!document.querySelector(":focus-visible")) this.#screen.canvas.focus();
  }

  /** With no place, the flight begins anew in the recipe's window. */
  show(draft: Draft, place: Place | undefined): void {
    const isSameWorld = JSON.stringify(draft) === JSON.stringify(this.#draft);
    this.#draft = draft;
    if (!isSameWorld || !place) this.#begin(place);
    else if (place !== this.#told) this.#flight?.goTo(place);
  }

  /** Ends the workers, and gives back the graphics card's memory. */
  dispose(): void {
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.#end();
    this.#pool.stop();
    this.#screen.scenery.dispose();
    this.#root.remove();
  }

  #newScreen(name: QualityName): Screen {
    const quality = QUALITIES[name];
    const canvas = element("canvas", { tabindex: 0, role: "application", "aria-label": LABEL });
    const scenery = new Scenery(canvas, quality);
    canvas.addEventListener("webglcontextrestored", () => (this.#isStale = true));
    const toggleWalking = () => {
      this.#flight?.pilot?.toggleWalking();
      canvas.focus();
    };
    const hud = new Hud(this.#root, name, {
      toggleWalking,
      pickQuality: (picked) => this.#pickQuality(picked),
    });
    const { stick, rise, sink } = hud;
    const controls = new Controls({ canvas, stick, rise, sink }, toggleWalking);
    fill(this.#root, canvas, ...hud.parts);
    return { quality, canvas, scenery, hud, controls };
  }

  #pickQuality(name: QualityName): void {
    const place = this.#flight?.pilot?.place;
    this.#end();
    this.#screen.scenery.dispose();
    this.#screen = this.#newScreen((pickedQuality = name));
    this.#screen.canvas.focus();
    this.#begin(place);
  }

  #begin(place: Place | undefined): void {
    this.#end();
    const means = { ...this.#screen, pool: this.#pool };
    const flight: Flight = new Flight(this.#draft, place, means, (error) => {
      if (flight !== this.#flight) return;
      this.#end();
      this.#listener.failed(error);
    });
    this.#flight = flight;
    this.#isStale = true;
    this.#root.ariaBusy = "true";
  }

  #end(): void {
    this.#flight?.dispose();
    this.#flight = undefined;
  }

  readonly #tick = (now: number): void => {
    this.#frame = requestAnimationFrame(this.#tick);
    const [flight, { controls, hud, quality }] = [this.#flight, this.#screen];
    const seconds = Math.min(Math.max(now - this.#times.stepped, 0) / 1000, LONGEST_STEP);
    const steering = controls.take();
    this.#times.stepped = now;
    flight?.step(seconds, steering);
    hud.show(flight?.pilot);
    if (!flight?.pilot) return;

    const { place } = flight.pilot;
    const hasMoved = JSON.stringify(place) !== JSON.stringify(this.#told);
    const isSettled = flight.isSettled && !hasMoved;
    const isBusy = String(!isSettled);
    if (hasMoved) this.#told = place;
    if (hasMoved || this.#root.ariaBusy !== isBusy)
      this.#listener.flown(this.#told ?? place, isSettled);
    if (steering.push.some(Boolean)) this.#root.classList.add("travelled");

    const isAnimated = quality.isLively && !this.#prefersStillness.matches;
    const isDue = isAnimated || flight.isSettled || now - this.#times.drawn > SLOW_REPAINT;
    if (isAnimated || hasMoved || this.#isStale || (flight.hasNewLand && isDue)) {
      flight.draw(isAnimated ? now / 1000 : 0);
      this.#times.drawn = now;
      this.#isStale = false;
    }
    if (this.#root.ariaBusy !== isBusy) this.#root.ariaBusy = isBusy;
  };
}
