/** The controls of a kind of map, which all follow from its schema. */

import { button, element, fill, icon, titled, withAttributes } from "../dom.js";
import { isWithin, toText, valueAt, type Draft } from "../recipe/draft.js";
import { leaves, readSettings, type Schema, type Setting } from "../recipe/settings.js";
import type { Change } from "../session.js";
import type { Facts } from "../worker/protocol.js";
import { inputFor, onEntered, showText, textBox, type Input } from "./inputs.js";

interface Control {
  root: HTMLElement;
  error: HTMLElement;
  show(value: unknown, isGiven: boolean): void;
}

/** Short enough to say aloud. */
export function randomSeed(): string {
  return String(Math.floor(Math.random() * 100_000));
}

export class Form {
  readonly #root: HTMLElement;
  readonly #schemas: Record<string, Schema>;
  readonly #change: Change;
  readonly #controls = new Map<string, Control>();
  readonly #openGroups = new Set<string>();
  #layout = "";
  #kind = "";

  constructor(root: HTMLElement, schemas: Record<string, Schema>, change: Change) {
    this.#root = root;
    this.#schemas = schemas;
    this.#change = change;
  }

  show(draft: Draft, { kind, recipe, unused }: Facts): void {
    const layout = JSON.stringify([kind, unused, recipe === null]);
    if (layout !== this.#layout) this.#build(kind, unused, recipe);
    if (kind !== this.#kind) this.#root.parentElement?.scrollTo(0, 0);
    [this.#layout, this.#kind] = [layout, kind];
    for (const [path, control] of this.#controls) {
      control.show(valueAt(recipe, path), path in draft);
    }
  }

  clearErrors(): void {
    for (const control of this.#controls.values()) setError(control, "");
  }

  /** Puts a message by the control of a setting, and tells whether there is one. */
  showError(path: string, message: string): boolean {
    const [, control] = [...this.#controls].find(([own]) => isWithin(path, own)) ?? [];
    if (!control) return false;
    this.clearErrors();
    setError(control, message);
    const group = control.root.closest("details");
    if (group) group.open = true;
    control.error.scrollIntoView({ block: "nearest" });
    return true;
  }

  #build(kind: string, unused: string[], recipe: unknown): void {
    const focused = this.#root.contains(document.activeElement) ? document.activeElement?.id : "";
    const schema = this.#schemas[kind] ?? {};
    this.#controls.clear();
    const isUsed = (setting: Setting) => leaves([setting]).some((it) => !unused.includes(it.path));
    const rows = (settings: Setting[], table: unknown): HTMLElement[] =>
      inOrder(settings.filter(isUsed), table).map((setting) => {
        if (setting.shape.is !== "table") return this.#field(setting);
        return this.#group(setting, rows(setting.shape.settings, valueAt(recipe, setting.path)));
      });
    const about = element("p", { class: "about" }, schema.description);
    fill(this.#root, about, this.#seed(), ...rows(readSettings(schema), recipe));
    if (focused) document.getElementById(focused)?.focus();
  }

  #group({ path, name, help }: Setting, rows: HTMLElement[]): HTMLElement {
    const group = element(
      "details",
      { class: "group", open: this.#openGroups.has(path) },
      element("summary", {}, titled(name)),
      help && element("p", { class: "help" }, help),
      ...rows,
    );
    group.addEventListener("toggle", () => this.#openGroups[group.open ? "add" : "delete"](path));
    return group;
  }

  #field(setting: Setting): HTMLElement {
    const { path, name, help, shape } = setting;
    const input = inputFor(setting, idOf(path), (text, isDragging) => {
      this.#change(path, text, isDragging ? "drag" : "choice");
    });
    const reset = () => {
      document.getElementById(idOf(path))?.focus();
      this.#change(path, "");
    };
    const resetter = button(
      { class: "quiet reset", "aria-label": `Reset ${path}` },
      reset,
      icon("reset"),
    );
    const note = element("p", { class: "help", id: `${idOf(path)}-help` });
    const shown = { ...input, show: (value: unknown) => input.show(value ?? setting.unwritten) };
    return this.#add(path, titled(name), shown, [resetter, note], (value, isGiven) => {
      const choice =
        shape.is === "name" ? shape.choices.find((it) => it.name === value) : undefined;
      note.textContent = choice?.help || help;
      resetter.hidden = !isGiven;
    });
  }

  #seed(): HTMLElement {
    const id = idOf("seed");
    const box = textBox({ id, name: "seed", "aria-describedby": `${id}-error` });
    box.placeholder = "a number or a word";
    onEntered(box, () => this.#change("seed", box.value));
    const shuffle = () => this.#change("seed", randomSeed());
    const dice = button({ id: "shuffle" }, shuffle, icon("dice"), "Shuffle");
    const beside = element("span", { class: "seed" }, box, dice);
    return this.#add("seed", "Seed", { beside, show: (value) => showText(box, toText(value)) });
  }

  #add(
    path: string,
    name: string,
    input: Input,
    [resetter, note]: HTMLElement[] = [],
    update?: Control["show"],
  ): HTMLElement {
    const id = idOf(path);
    const error = element("p", { class: "error", id: `${id}-error`, role: "alert" });
    const label = element("label", { id: `${id}-label`, for: id }, name);
    const row = element("div", { class: "row" }, label, resetter, input.beside);
    const root = element("div", { class: "field" }, row, input.under, error, note);
    const show = (value: unknown, isGiven: boolean) => {
      input.show(value);
      update?.(value, isGiven);
    };
    this.#controls.set(path, { root, error, show });
    return root;
  }
}

function idOf(path: string): string {
  return `set-${path.replaceAll(".", "-")}`;
}

function setError({ root, error }: Control, message: string): void {
  if (error.textContent === message) return;
  error.textContent = message;
  for (const input of root.querySelectorAll("input, select, textarea")) {
    withAttributes(input, { "aria-invalid": message !== "" && "true" });
  }
}

/** A schema is in alphabetical order, but a resolved recipe has the main settings first. */
function inOrder(settings: Setting[], table: unknown): Setting[] {
  const names = Object.keys(table ?? {});
  const rank = ({ name, shape }: Setting) => {
    const tier = shape.is === "table" ? 2 : ["list", "other"].includes(shape.is) ? 1 : 0;
    return tier * 1000 + (names.includes(name) ? names.indexOf(name) : 999);
  };
  return settings.toSorted((a, b) => rank(a) - rank(b));
}
