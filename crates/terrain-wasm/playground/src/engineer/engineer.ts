/** Engineer mode: redesigning the limitless world by hand, after Graham Relf's My Terrain. */

import type { Point } from "terrain-kit";

import { slider } from "../controls/inputs.js";
import { Tabs } from "../controls/tabs.js";
import { button, byId, element, fill, titled } from "../dom.js";
import { valueAt } from "../recipe/draft.js";
import type { Change } from "../session.js";
import type { Mark } from "../stage/marks.js";
import type { Drawing } from "../worker/protocol.js";
import { RoadTool } from "./roads.js";
import { VectorGraph } from "./vectors.js";

/** The lake slider moves the water by up to its usual height either way, in this many steps. */
const LAKE_STEPS = 100;

export class Engineer {
  readonly roads: RoadTool;
  readonly #root = byId("engineer", HTMLElement);
  readonly #switch = byId("engineer-mode", HTMLButtonElement);
  readonly #graph: VectorGraph;
  readonly #sums: Tabs;
  readonly #restore: HTMLButtonElement;
  readonly #lake: ReturnType<typeof slider>;
  readonly #lakeLevel = element("output", { for: "lake-level" });
  #drawing: Drawing | undefined;
  #isOn = false;
  #sum = "height";
  #metresPerStep = 1;

  constructor(change: Change, sketch: (marks: Mark[]) => void) {
    const changeVectors = (text: string, isDragging = false) => {
      change(`vectors.${this.#sum}`, text, isDragging ? "drag" : "choice");
    };
    this.#graph = new VectorGraph((all, isDragging) =>
      changeVectors(JSON.stringify(all), isDragging),
    );
    this.#restore = button({ class: "quiet" }, () => changeVectors(""), "Restore");
    const sums = element("div", {
      id: "sums",
      class: "tabs",
      role: "radiogroup",
      "aria-label": "Waves of",
    });
    this.#sums = new Tabs(sums, (name) => {
      this.#sum = name;
      this.#update();
    });
    const range = { id: "lake-level", min: String(-LAKE_STEPS), max: String(LAKE_STEPS) };
    this.#lake = slider(range, (position, isDragging) => {
      const flood = Number((position * this.#metresPerStep).toFixed(2));
      change("flood", flood === 0 ? "" : String(flood), isDragging ? "drag" : "choice");
    });
    this.roads = new RoadTool((roads) => {
      change("overlay.roads", roads.length > 0 ? JSON.stringify(roads) : "");
    }, sketch);

    const row = (...parts: HTMLElement[]) => element("div", { class: "row" }, ...parts);
    const field = (...parts: Element[]) => element("div", { class: "field" }, ...parts);
    const hint =
      "Drag an end. Longer vectors make smaller, steeper shapes. Space picks the next, and arrows move it.";
    fill(
      this.#root,
      element("h2", {}, "Engineer"),
      field(
        row(element("h3", {}, "Wave vectors"), this.#restore),
        sums,
        this.#graph.root,
        element("p", { class: "help" }, hint),
      ),
      field(
        row(element("label", { for: "lake-level" }, "Lake level"), this.#lakeLevel),
        this.#lake.track,
      ),
      field(row(element("h3", {}, "Roads")), this.roads.root),
    );
    this.#switch.addEventListener("click", () => {
      this.#isOn = !this.#isOn;
      this.#update();
      if (!this.#isOn) return;
      byId("settings-pane", HTMLInputElement).checked = true;
      this.#root.parentElement?.scrollTo(0, 0);
    });
  }

  show(drawing: Drawing): void {
    this.#drawing = drawing;
    this.#update();
  }

  #update(): void {
    const { facts, source, body } = this.#drawing ?? {};
    const waves = facts?.waves;
    this.#switch.hidden = !waves;
    this.#switch.ariaPressed = String(this.#isOn);
    this.#root.hidden = !waves || !this.#isOn;
    const isFlat = body !== undefined && "picture" in body;
    this.roads.root.inert = !isFlat;
    if (this.#root.hidden || !isFlat) this.roads.finish();
    if (!waves || !source) return;

    const names = Object.keys(waves.vectors).sort((a, b) => +(b === "height") - +(a === "height"));
    this.#sums.show(
      names.map((name) => ({ name, label: titled(name) })),
      this.#sum,
    );
    this.#graph.show(waves.vectors[this.#sum] ?? []);
    this.#restore.hidden = !(`vectors.${this.#sum}` in source.draft);

    const flood = Number(valueAt(facts.recipe, "flood"));
    this.#metresPerStep = Math.max(Math.round(Math.abs(waves.lake_level - flood)), 10) / LAKE_STEPS;
    this.#lakeLevel.value = `${waves.lake_level.toFixed(1)} m`;
    this.#lake.show(Math.round(flood / this.#metresPerStep), this.#lakeLevel.value);
    this.roads.show((valueAt(facts.recipe, "overlay.roads") ?? []) as Point[][]);
  }
}
