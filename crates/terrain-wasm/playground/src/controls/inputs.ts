/** An input for each shape of setting. None judges a value: the generators do that. */

import { element, spaced, withAttributes } from "../dom.js";
import { toText } from "../recipe/draft.js";
import type { Choice, Range, Setting } from "../recipe/settings.js";
import { scaleOf, type Scale } from "./scale.js";

export interface Input {
  /** What stands beside the label. */
  beside?: HTMLElement;
  /** What stands under it. */
  under?: HTMLElement;
  /** Shows a value of the resolved recipe, which is undefined if the generator picks it. */
  show(value: unknown): void;
}

export type Emit = (text: string, isDragging?: boolean) => void;

const AUTOMATIC = "auto";
const LONGEST_TEXT = 20_000;

/** Its main element has the setting's path as its name, and `id`. */
export function inputFor({ path, shape }: Setting, id: string, emit: Emit): Input {
  const own = { id, name: path, "aria-describedby": `${id}-help ${id}-error` };
  switch (shape.is) {
    case "number":
      return numberInput(own, shape.range, emit);
    case "numbers":
      return numbersInput(own, shape.length, emit);
    case "flag":
      return flagInput(own, emit);
    case "name":
      return nameInput(own, shape.choices, emit);
    case "names":
      return namesInput(own, shape.choices, emit);
    default:
      return textInput(own, emit);
  }
}

interface Own extends Record<string, string> {
  id: string;
  name: string;
}

export function textBox(attributes: Record<string, string>): HTMLInputElement {
  const plain = { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return element("input", { ...plain, ...attributes });
}

/** Leaves alone what someone is in the middle of typing. */
export function showText(box: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  const isBeingTyped = box === document.activeElement && box.dataset["typing"] !== undefined;
  if (!isBeingTyped) box.value = text;
}

export function onEntered(box: HTMLInputElement | HTMLTextAreaElement, act: () => void): void {
  box.addEventListener("input", () => (box.dataset["typing"] = ""));
  box.addEventListener("change", () => {
    delete box.dataset["typing"];
    act();
  });
}

/** A slider that reports while it moves, and is not moved from under a hand. */
export function slider(
  attributes: Record<string, string>,
  emit: (position: number, isDragging: boolean) => void,
): { track: HTMLInputElement; show: (position: number, text: string) => void } {
  const track = element("input", { type: "range", ...attributes });
  let own: string | undefined;
  const paint = () => {
    const share = (track.valueAsNumber - +track.min) / (+track.max - +track.min);
    track.style.setProperty("--share", String(share));
  };
  const report = (isDragging: boolean) => {
    own = track.value;
    paint();
    emit(track.valueAsNumber, isDragging);
  };
  track.addEventListener("input", () => report(true));
  track.addEventListener("change", () => report(false));
  track.addEventListener("blur", () => (own = undefined));
  const show = (position: number, text: string) => {
    // Near positions may round to one value, and a key must be able to step past them.
    const isOwn =
      own !== undefined && Math.abs(position - Number(own)) < +track.max / 20 && +track.max > 40;
    if (!isOwn) track.valueAsNumber = position;
    withAttributes(track, { "aria-valuetext": text });
    paint();
  };
  return { track, show };
}

function numberInput(own: Own, { min, max, isWhole }: Range, emit: Emit): Input {
  const box = textBox({ ...own, class: "number", placeholder: AUTOMATIC });
  onEntered(box, () => emit(box.value));
  if (min === undefined || max === undefined) {
    return { beside: box, show: (value) => showText(box, toText(value)) };
  }
  box.title = `From ${min.toLocaleString("en", DIGITS)} to ${max.toLocaleString("en", DIGITS)}`;

  // The first value that it shows tells how large its values usually are.
  let scale: Scale | undefined;
  const labelled = { id: `${own.id}-slider`, min: "0", "aria-labelledby": `${own.id}-label` };
  const { track, show } = slider(labelled, (position, isDragging) => {
    box.value = String(scale?.toValue(position));
    emit(box.value, isDragging);
  });
  return {
    beside: box,
    under: track,
    show(value) {
      const number = typeof value === "number" ? value : undefined;
      scale ??= scaleOf(min, max, isWhole, number ?? 0);
      track.max = String(scale.steps);
      track.classList.toggle("automatic", number === undefined);
      show(scale.toPosition(number ?? Math.max(min, 0)), toText(number ?? AUTOMATIC));
      showText(box, toText(value));
    },
  };
}

const DIGITS = { maximumSignificantDigits: 12 };

function numbersInput(own: Own, length: number, emit: Emit): Input {
  const boxes = Array.from({ length }, (_, index) => {
    const label = { "aria-label": `${spaced(own.name)} ${index + 1} of ${length}` };
    const id = index === 0 ? own.id : `${own.id}-${index}`;
    return textBox({ ...own, ...label, id, class: "number", placeholder: AUTOMATIC });
  });
  const enter = () => {
    const texts = boxes.map((box) => box.value.trim());
    // Until all are filled in, the first stands for the rest.
    const given = texts.find(Boolean);
    emit(given === undefined ? "" : texts.map((text) => text || given).join());
  };
  for (const box of boxes) onEntered(box, enter);
  return {
    beside: element("span", { class: "numbers" }, ...boxes),
    show(value) {
      const values: unknown[] = Array.isArray(value) ? value : [];
      boxes.forEach((box, index) => showText(box, toText(values[index])));
    },
  };
}

function flagInput(own: Own, emit: Emit): Input {
  const box = element("input", { ...own, type: "checkbox", role: "switch" });
  box.addEventListener("change", () => emit(String(box.checked)));
  return { beside: box, show: (value) => (box.checked = value === true) };
}

function nameInput(own: Own, choices: Choice[], emit: Emit): Input {
  const automatic = element("option", { value: "" }, AUTOMATIC);
  const options = choices.map(({ name }) => element("option", { value: name }, spaced(name)));
  const menu = element("select", own, ...options);
  menu.addEventListener("change", () => emit(menu.value));
  return {
    beside: menu,
    show(value) {
      if (value === undefined) menu.prepend(automatic);
      menu.value = toText(value);
    },
  };
}

function namesInput(own: Own, choices: Choice[], emit: Emit): Input {
  const boxes = choices.map(({ name }) =>
    element("input", { type: "checkbox", name: own.name, value: name }),
  );
  const chips = choices.map(({ name, help }, index) =>
    element("label", { class: "chip", title: help }, boxes[index], spaced(name)),
  );
  const labelled = { id: own.id, role: "group", "aria-labelledby": `${own.id}-label` };
  const group = element("div", { class: "chips", ...labelled }, ...chips);
  group.addEventListener("change", () => {
    emit(boxes.flatMap((box) => (box.checked ? [box.value] : [])).join());
  });
  return {
    under: group,
    show(value) {
      for (const box of boxes) box.checked = Array.isArray(value) && value.includes(box.value);
    },
  };
}

/** Lists, sketches and the like are typed as JSON or TOML. */
function textInput(own: Own, emit: Emit): Input {
  const area = element("textarea", { ...own, rows: 1, spellcheck: "false" });
  onEntered(area, () => emit(area.value));
  area.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    area.blur();
    area.focus();
  });
  return {
    under: area,
    show(value) {
      const text = toText(value);
      const isLong = text.length > LONGEST_TEXT;
      area.placeholder = isLong ? "too long to show" : AUTOMATIC;
      showText(area, isLong ? "" : text);
    },
  };
}
