/** What is known of the map on show: its check, its digest and command, and its legend. */

import type { PlacedFinding, Point } from "terrain-kit";

import { button, capitalized, element, fill, icon, titled } from "../dom.js";
import { copy } from "../notices.js";
import { toCommand, toShell } from "../recipe/draft.js";
import type { Mark } from "../stage/marks.js";
import { HEIGHTS } from "../worker/protocol.js";
import type { Catalogue, Drawing, Facts, Picture, Source } from "../worker/protocol.js";
import { arenaFacts, OVERLAYS } from "./arena.js";

const MOST_LISTED = 50;

export interface DetailsListener {
  overlay(marks: Mark[]): void;
  goTo(points: Point[]): void;
}

export class Details {
  readonly #catalogue: Catalogue;
  readonly #listener: DetailsListener;
  readonly #summary = element("p", { id: "summary" });
  readonly #origin = element("p", { class: "help" });
  readonly #check = element("div", { id: "check" });
  readonly #digest = element("code", { id: "digest" });
  readonly #command = element("code", { id: "command", tabindex: 0 });
  readonly #overlays = element("div", { class: "chips", role: "group", "aria-label": "Overlays" });
  readonly #arenaFacts = element("div");
  readonly #arena = section("Arena", this.#overlays, this.#arenaFacts);
  readonly #keys = element("ul", { class: "legend" });
  readonly #legend = section("Legend", this.#keys);
  readonly #sections: HTMLElement[];
  readonly #root: HTMLElement;
  #drawing: Drawing | undefined;

  constructor(root: HTMLElement, catalogue: Catalogue, listener: DetailsListener) {
    this.#root = root;
    this.#catalogue = catalogue;
    this.#listener = listener;
    const chip = (name: string) => {
      const box = element("input", { type: "checkbox", value: name, checked: name === "routes" });
      return element("label", { class: "chip" }, box, name);
    };
    fill(this.#overlays, ...Object.keys(OVERLAYS).map(chip));
    this.#overlays.addEventListener("change", () => this.#overlay());
    this.#sections = [
      element("section", {}, this.#summary, this.#origin, this.#check),
      section(
        "Make it again",
        copyable("digest", this.#digest),
        copyable("command", this.#command),
      ),
      this.#arena,
      this.#legend,
    ];
  }

  show(drawing: Drawing): void {
    const { facts, source, body } = drawing;
    const isSameMap = this.#drawing?.facts.digest === facts.digest;
    if (!this.#drawing) fill(this.#root, ...this.#sections);
    this.#drawing = drawing;
    this.#summary.textContent = capitalized(facts.summary);
    this.#origin.textContent = originOf(source, facts);
    this.#digest.textContent = facts.digest;
    // A line may break only between one flag with its value and the next.
    const parts = this.#words(drawing).reduce<string[][]>((all, word) => {
      if (word.startsWith("-") || all.length === 0) all.push([]);
      all.at(-1)?.push(word);
      return all;
    }, []);
    const spans = parts.flatMap((words) => [" ", element("span", {}, toShell(words))]);
    fill(this.#command, ...spans.slice(1));
    if (!isSameMap) this.#showCheck(facts);

    this.#arena.hidden = !facts.arena;
    fill(this.#arenaFacts, facts.arena && arenaFacts(facts.arena));
    this.#overlay();
    const legend = body && "picture" in body ? body.picture.legend : [];
    this.#legend.hidden = legend.length === 0;
    fill(this.#keys, ...legend.map(key));
  }

  #words({ source: { draft, file }, facts, view }: Drawing): string[] {
    const viewFlag = facts.views.indexOf(view) > 0 ? ["--view", view] : [];
    if (file) {
      const path = file.name.startsWith("-") ? `./${file.name}` : file.name;
      if (facts.kind === HEIGHTS) {
        const settings = Object.entries(draft).filter(([name]) => name !== "kind");
        const flags = settings.map(([name, text]) => `--${name.replace("_", "-")}=${text}`);
        return ["terrain", "erode", path, ...flags, "-o", "map.png"];
      }
      return ["terrain", "convert", path, ...viewFlag, "-o", "map.png"];
    }
    const latest = this.#catalogue.schemas[facts.kind]?.properties?.["revision"]?.maximum ?? 1;
    return [...toCommand(draft, latest), ...viewFlag];
  }

  #showCheck({ hasRules, findings, findingCount: count }: Facts): void {
    if (!hasRules) {
      const text = "Nothing to check: this kind of map has no rules";
      fill(this.#check, element("p", { class: "verdict none" }, text));
      return;
    }
    const total = count.toLocaleString("en");
    const isSound = count === findings.length && findings.every((it) => it.severity === "note");
    const found = `${total} ${isSound ? "note" : "fault"}${count === 1 ? "" : "s"}`;
    const verdict = isSound
      ? `The check finds no fault${count > 0 ? `, and has ${found}` : ""}`
      : `The check finds ${found}`;
    const outcome = isSound ? "pass" : "fault";
    const item = ({ rule, message, outline }: PlacedFinding) => {
      const text = [element("strong", {}, rule), " ", message];
      const goTo = () => this.#listener.goTo(outline);
      const link = outline.length > 0 && button({ title: "Show it on the map" }, goTo, ...text);
      return element("li", {}, link || element("p", {}, ...text));
    };
    fill(
      this.#check,
      element("p", { class: `verdict ${outcome}` }, icon(outcome), verdict),
      count > 0 &&
        element("ul", { class: "findings" }, ...findings.slice(0, MOST_LISTED).map(item)),
      count > MOST_LISTED &&
        element(
          "p",
          { class: "help" },
          `These are the first ${MOST_LISTED}; terrain check lists all.`,
        ),
    );
  }

  #overlay(): void {
    const arena = this.#drawing?.facts.arena;
    const picked = [...this.#overlays.querySelectorAll("input")].filter((box) => box.checked);
    this.#listener.overlay(
      arena ? picked.flatMap((box) => OVERLAYS[box.value]?.(arena) ?? []) : [],
    );
  }
}

/** What there is to say of the file that the map came from. */
function originOf({ file, standsInFor }: Source, { kind, guesses }: Facts): string {
  if (file && kind === HEIGHTS) {
    const sentences = [`The heights of ${file.name}, which no link can hold`, ...guesses];
    return sentences.map((text) => `${capitalized(text)}.`).join(" ");
  }
  if (file) {
    return `${file.name}, as it stands. No recipe gives this map, so it has no link, and a change of setting makes a new one.`;
  }
  return standsInFor === undefined
    ? ""
    : `Made from the recipe in ${standsInFor}, whose content cannot be read back. Any edits to it are left out.`;
}

function section(title: string, ...parts: HTMLElement[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), ...parts);
}

function copyable(name: string, code: HTMLElement): HTMLElement {
  const act = () => void copy(code.textContent, name);
  const copier = button({ class: "quiet", "aria-label": `Copy the ${name}` }, act, icon("copy"));
  return element("div", { class: "copyable" }, element("h3", {}, titled(name)), code, copier);
}

function key({ label, swatch: { data, width, height } }: Picture["legend"][number]): HTMLElement {
  const canvas = element("canvas", { width, height, "aria-hidden": "true" });
  canvas.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);
  return element("li", {}, canvas, label);
}
