/** What floats over the Fly view: its buttons, the stick, a hint of the keys and a read-out. */

import { button, element, fill, shape, titled } from "../dom.js";
import type { Pilot } from "./pilot.js";
import { QUALITIES, type QualityName } from "./quality.js";

const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

const WHOLE = new Intl.NumberFormat("en");

const HINTS: [keys: string[], deed: string][] = [
  [["W", "A", "S", "D"], "move"],
  [["drag"], "look"],
  [["E", "Q"], "up, down"],
  [["Shift"], "faster"],
  [["F"], "walk or fly"],
];

export interface HudListener {
  toggleWalking(): void;
  pickQuality(name: QualityName): void;
}

export class Hud {
  readonly stick = element("div", { id: "stick", "aria-hidden": "true" });
  readonly rise = element("div", { id: "rise" }, glyph("M5 12.5l5-5 5 5"));
  readonly sink = element("div", { id: "sink" }, glyph("M5 7.5l5 5 5-5"));
  readonly parts: HTMLElement[];
  readonly #walk: HTMLButtonElement;
  readonly #position = element("p", { id: "position" });

  constructor(root: HTMLElement, quality: QualityName, listener: HudListener) {
    this.#walk = button({ "aria-pressed": "false" }, () => listener.toggleWalking(), "Walk");
    const option = (value: string) =>
      element("option", { value, selected: value === quality }, titled(value));
    const qualities = element(
      "select",
      { "aria-label": "Quality", title: "Quality" },
      ...Object.keys(QUALITIES).map(option),
    );
    qualities.addEventListener("change", () =>
      listener.pickQuality(qualities.value as QualityName),
    );
    const fullScreen = button(
      { "aria-label": "Full screen", title: "Full screen", hidden: !document.fullscreenEnabled },
      () =>
        void (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()),
      glyph("M11.5 3.5h5v5M16.5 3.5l-5 5M8.5 16.5h-5v-5M3.5 16.5l5-5"),
    );
    const hint = ([keys, deed]: (typeof HINTS)[number]) =>
      element("span", {}, ...keys.map((key) => element("kbd", {}, key)), ` ${deed}`);
    this.parts = [
      element("div", { class: "tools" }, this.#walk, qualities, fullScreen),
      element(
        "div",
        { class: "notes" },
        element("p", { id: "keys" }, ...HINTS.map(hint)),
        this.#position,
      ),
      this.stick,
      element("div", { class: "lift", "aria-hidden": "true" }, this.rise, this.sink),
    ];
  }

  show(pilot: Pilot | undefined): void {
    const [isWalking, text] = [String(pilot?.place.isWalking ?? false), whereabouts(pilot)];
    if (isWalking !== this.#walk.ariaPressed) this.#walk.ariaPressed = isWalking;
    if (text !== this.#position.textContent) fill(this.#position, text);
  }
}

function whereabouts(pilot: Pilot | undefined): string {
  if (pilot?.altitude === undefined) return "Making the land…";
  const { x, y, bearing } = pilot.place;
  const metres = (it: number) => WHOLE.format(Math.round(it) || 0);
  const way = COMPASS[Math.round(bearing / 45) % COMPASS.length] ?? "";
  return `x ${metres(x)} · y ${metres(y)} · ${metres(pilot.altitude)} m up · facing ${way}`;
}

function glyph(outline: string): SVGSVGElement {
  return shape(
    "svg",
    { viewBox: "0 0 20 20", "aria-hidden": "true" },
    shape("path", { d: outline }),
  );
}
