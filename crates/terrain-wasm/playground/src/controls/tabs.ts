/** A row of names of which one is picked. They are radio buttons, so arrow keys work. */

import { element, fill } from "../dom.js";

export interface Tab {
  name: string;
  label: string;
}

export class Tabs {
  readonly #root: HTMLElement;
  #names = "";

  constructor(root: HTMLElement, pick: (name: string) => void) {
    this.#root = root;
    root.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLInputElement) pick(target.value);
    });
  }

  show(tabs: Tab[], picked: string): void {
    const names = tabs.map(({ name }) => name).join();
    if (names !== this.#names) {
      const radio = (value: string) =>
        element("input", { type: "radio", name: this.#root.id, value });
      fill(this.#root, ...tabs.map(({ name, label }) => element("label", {}, radio(name), label)));
    }
    this.#names = names;
    for (const radio of this.#root.querySelectorAll("input"))
      radio.checked = radio.value === picked;
  }
}
