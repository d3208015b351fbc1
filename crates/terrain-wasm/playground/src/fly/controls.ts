/** Turns keys, a mouse and fingers into steering. */

import type { Point } from "terrain-kit";

import { isShortcut } from "../stage/gestures.js";
import type { Steering } from "./pilot.js";

/** The keys for less and for more of each thing, by their place on the keyboard in any layout. */
const KEYS = {
  right: [["KeyA"], ["KeyD"]],
  ahead: [
    ["KeyS", "ArrowDown"],
    ["KeyW", "ArrowUp"],
  ],
  up: [
    ["KeyQ", "KeyC"],
    ["KeyE", "Space"],
  ],
  turn: [["ArrowLeft"], ["ArrowRight"]],
  tilt: [["PageDown"], ["PageUp"]],
} as const;
const STEERING_KEYS: string[] = Object.values(KEYS).flat(2);

const DEGREES_A_PIXEL = 0.2;
/** The seconds of flight for each pixel that the wheel turns, and the pixels in one of its lines. */
const SECONDS_A_PIXEL = 0.003;
const LINE = 33;

/** What is on the screen to be pressed. */
export interface Surfaces {
  canvas: HTMLElement;
  stick: HTMLElement;
  rise: HTMLElement;
  sink: HTMLElement;
}

export class Controls {
  readonly #held = new Set<string>();
  #isShifted = false;
  #stick: Point = [0, 0];
  #look: [number, number] = [0, 0];
  #nudge = 0;

  /** The listeners last as long as the elements do. */
  constructor({ canvas, stick, rise, sink }: Surfaces, toggleWalking: () => void) {
    this.#listenToKeys(canvas, toggleWalking);
    onDrag(canvas, (at, before) => {
      this.#look[0] += (at[0] - before[0]) * DEGREES_A_PIXEL;
      this.#look[1] -= (at[1] - before[1]) * DEGREES_A_PIXEL;
    });
    const onWheel = (event: WheelEvent) => {
      event.preventDefault();
      this.#nudge -= event.deltaY * (event.deltaMode ? LINE : 1) * SECONDS_A_PIXEL;
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });

    const lean = (to: Point) => {
      this.#stick = to;
      stick.style.setProperty("--x", String(to[0]));
      stick.style.setProperty("--y", String(to[1]));
    };
    onDrag(
      stick,
      (at) => lean(leaning(stick, at)),
      () => lean([0, 0]),
    );
    for (const [button, key] of [
      [rise, "KeyE"],
      [sink, "KeyQ"],
    ] as const) {
      onDrag(
        button,
        () => this.#held.add(key),
        () => this.#held.delete(key),
      );
    }
  }

  /** What is held, and what has been dragged and turned since the last call. */
  take(): Steering {
    const isHeld = (keys: readonly string[]) => Number(keys.some((key) => this.#held.has(key)));
    const axis = (name: keyof typeof KEYS) => isHeld(KEYS[name][1]) - isHeld(KEYS[name][0]);
    const steering: Steering = {
      push: [axis("right") + this.#stick[0], axis("ahead") - this.#stick[1], axis("up")],
      turn: [axis("turn"), axis("tilt")],
      look: this.#look,
      nudge: this.#nudge,
      isHasty: this.#isShifted,
    };
    [this.#look, this.#nudge] = [[0, 0], 0];
    return steering;
  }

  #listenToKeys(canvas: HTMLElement, toggleWalking: () => void): void {
    canvas.addEventListener("keydown", (event) => {
      this.#isShifted = event.shiftKey;
      // With Command held, a Mac does not say when the other keys are let go.
      if (isShortcut(event)) this.#held.clear();
      else if (event.code === "KeyF" && !event.repeat) toggleWalking();
      else if (STEERING_KEYS.includes(event.code)) {
        this.#held.add(event.code);
        event.preventDefault();
      }
    });
    canvas.addEventListener("keyup", (event) => {
      this.#isShifted = event.shiftKey;
      this.#held.delete(event.code);
    });
    canvas.addEventListener("blur", () => {
      this.#isShifted = false;
      this.#held.clear();
    });
  }
}

/** Follows one pointer from its press on `surface`, so each thumb can have a surface of its own. */
function onDrag(
  surface: HTMLElement,
  move: (at: Point, before: Point) => void,
  end?: () => void,
): void {
  let grip: { id: number; at: Point } | undefined;
  const follow = ({ pointerId, clientX, clientY }: PointerEvent) => {
    if (grip?.id !== pointerId) return;
    move([clientX, clientY], grip.at);
    grip.at = [clientX, clientY];
  };
  const release = ({ pointerId }: PointerEvent) => {
    if (grip?.id !== pointerId) return;
    grip = undefined;
    end?.();
  };
  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || grip) return;
    surface.setPointerCapture(event.pointerId);
    grip = { id: event.pointerId, at: [event.clientX, event.clientY] };
    follow(event);
  });
  surface.addEventListener("pointermove", follow);
  surface.addEventListener("lostpointercapture", release);
  // A long press is a way to steer, and no call for a menu.
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
}

/** How far a point of the screen is from the middle of the stick, as a share of its reach. */
function leaning(stick: HTMLElement, [x, y]: Point): Point {
  const { left, top, width, height } = stick.getBoundingClientRect();
  const [across, down] = [x - left - width / 2, y - top - height / 2];
  const reach = Math.max(Math.hypot(across, down), width / 2);
  return [across / reach, down / reach];
}
