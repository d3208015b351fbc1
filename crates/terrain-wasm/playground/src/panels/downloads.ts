/** The dialog that gives a map in each format that fits it. */

import type { About, OutputOptions } from "terrain-kit";

import { textBox } from "../controls/inputs.js";
import { button, byId, element, fill, icon, messageOf, titled } from "../dom.js";
import { HEIGHTS, type Drawing } from "../worker/protocol.js";
import { Remote, Stopped } from "../worker/remote.js";

interface Offer {
  extension: string;
  description: string;
  layer?: string;
}

/** The formats that are always grids of samples, and the grids that a PNG file can be as well. */
const GRID_FORMATS = ["r16", "raw", "tif", "exr"];
const GRID_PICTURES: Offer[] = [
  { extension: "png", layer: "height", description: "A 16-bit height map." },
  {
    extension: "png",
    layer: "biomes",
    description: "A weight map for each biome, or colours for Godot.",
  },
];

const MASKS: Offer = {
  extension: "png",
  layer: "masks",
  description: "Masks of slope, flow, sediment and water.",
};

const PAPERS = ["a4", "letter", "a3", "tabloid", "sheet"];

export class Downloads {
  readonly #dialog = byId("downloads", HTMLDialogElement);
  readonly #about: About;
  /** A worker of its own, so that a large file neither holds up the map nor stays in memory. */
  readonly #remote = new Remote();
  readonly #resolution = textBox({ class: "number", placeholder: "auto", inputmode: "numeric" });
  readonly #engine = element("select");
  readonly #tiles = element("select");
  readonly #paper = element("select");
  readonly #status = element("div", { class: "status", role: "status" });

  constructor(about: About) {
    this.#about = about;
    const option = (value: string, label: string) => element("option", { value }, label);
    fill(this.#engine, option("", "any"), ...about.engines.map((it) => option(it, titled(it))));
    fill(
      this.#tiles,
      option("", "one"),
      ...["2", "4", "8"].map((it) => option(it, `${it} × ${it}`)),
    );
    fill(this.#paper, ...PAPERS.map((it) => option(it, titled(it))));
    this.#dialog.addEventListener("close", () => this.#remote.stop());
    this.#dialog.addEventListener("click", ({ target }) => {
      if (target === this.#dialog) this.#dialog.close();
    });
  }

  open(drawing: Drawing): void {
    const { kind, formats, recipe } = drawing.facts;
    const hasMasks = kind === HEIGHTS || recipe?.["erode"] !== undefined;
    const offers = formats.flatMap((it) =>
      this.#about.formats.filter(({ extension }) => extension === it),
    );
    const grids = offers.filter(isGrid);
    const list = (all: Offer[]) =>
      element("div", { class: "offers" }, ...all.map((offer) => this.#button(drawing, offer)));
    const option = (name: string, input: HTMLElement) => element("label", {}, name, input);
    const options = (...all: HTMLElement[]) => element("div", { class: "options" }, ...all);
    const close = button(
      { class: "quiet", "aria-label": "Close" },
      () => this.#dialog.close(),
      icon("close"),
    );

    // Only an island has no grid of its own.
    const isScalable = kind === "island";
    if (!isScalable) this.#resolution.value = "";
    const body = element(
      "div",
      { class: "body" },
      options(
        ...(isScalable ? [option("Pixels or samples on a side", this.#resolution)] : []),
        option("Paper for .pdf", this.#paper),
      ),
      list(offers.filter((it) => !isGrid(it))),
      grids.length > 0 && element("h3", {}, "For a game engine's terrain"),
      grids.length > 0 && options(option("Engine", this.#engine), option("Tiles", this.#tiles)),
      grids.length > 0 && list([...GRID_PICTURES, ...(hasMasks ? [MASKS] : []), ...grids]),
    );
    const heading = element(
      "header",
      {},
      element("h2", { id: "downloads-title" }, "Download"),
      close,
    );
    fill(this.#dialog, heading, body, fill(this.#status));
    this.#dialog.showModal();
    body.querySelector("button")?.focus();
  }

  #button(drawing: Drawing, offer: Offer): HTMLElement {
    const { extension, layer, description } = offer;
    const name = element("strong", {}, `.${extension}`, layer && ` ${layer}`);
    const act = () => void this.#save(drawing, offer);
    return button({}, act, name, " ", element("span", {}, description));
  }

  async #save(drawing: Drawing, offer: Offer): Promise<void> {
    const name = `${stemOf(drawing)}${offer.layer ? `-${offer.layer}` : ""}.${offer.extension}`;
    this.#remote.stop();
    fill(this.#status, `Making ${name}…`);
    try {
      const options = this.#options(drawing, offer);
      const { file, importSettings } = await this.#remote.call(
        "save",
        drawing.source,
        name,
        options,
      );
      this.#remote.stop();
      hand(file);
      const saved = `Saved ${file.name}, ${Math.ceil(file.size / 1024).toLocaleString("en")} KiB.`;
      fill(this.#status, saved, importSettings && element("pre", {}, importSettings));
    } catch (error) {
      if (error instanceof Stopped) return;
      fill(this.#status, element("p", { class: "error" }, messageOf(error)));
    }
  }

  #options({ view, facts }: Drawing, offer: Offer): OutputOptions {
    const [resolution, tiles] = [this.#resolution.value.trim(), Number(this.#tiles.value)];
    if (!/^\d{0,9}$/.test(resolution)) throw new Error("the side must be a whole number");
    const grid: OutputOptions = {
      layer: offer.layer,
      engine: this.#engine.value || undefined,
      tiles: tiles ? [tiles, tiles] : undefined,
    };
    return {
      view: facts.views.includes(view) ? view : undefined,
      resolution: resolution ? Number(resolution) : undefined,
      ...(offer.extension === "pdf" && { paper: this.#paper.value }),
      ...(isGrid(offer) && grid),
    };
  }
}

function isGrid({ extension, layer }: Offer): boolean {
  return layer !== undefined || GRID_FORMATS.includes(extension);
}

function stemOf({ source: { draft, file }, facts }: Drawing): string {
  const stem = file ? file.name.replace(/\.[^.]*$/, "") : `${facts.kind}-${draft["seed"] ?? "0"}`;
  return stem.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 60) || "map";
}

function hand(file: File): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  // Nothing tells when the browser has finished reading it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
