/** The built page in a browser, and the `terrain` command to compare it with. */

import { execFileSync } from "node:child_process";
import { dirname, resolve } from "node:path";
import { env } from "node:process";

import { test as base, expect, type Locator, type Page } from "@playwright/test";

const TERRAIN = resolve(
  env["TERRAIN_COMMAND"] ?? `${import.meta.dirname}/../../../../target/debug/terrain`,
);

export { expect };

/** Every test also fails on an uncaught error, a breach of the security policy or another host. */
export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.context().on("request", (request) => {
      if (new URL(request.url()).origin !== baseURL) faults.push(request.url());
    });
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});

export function terrain(...words: string[]): string {
  return execFileSync(TERRAIN, words, { encoding: "utf8", stdio: "pipe" }).trim();
}

/** Runs a line as someone who pasted it into a shell would. */
export function shell(line: string): string {
  const path = `${dirname(TERRAIN)}:${env["PATH"] ?? ""}`;
  return execFileSync("sh", ["-c", line], {
    encoding: "utf8",
    stdio: "pipe",
    env: { PATH: path },
  }).trim();
}

export class Playground {
  readonly page: Page;
  readonly digest: Locator;
  readonly map: Locator;
  readonly readout: Locator;
  readonly notice: Locator;

  constructor(page: Page) {
    this.page = page;
    this.digest = page.locator("#digest");
    this.map = page.locator("#flat");
    this.readout = page.locator("#readout");
    this.notice = page.locator("#notice");
  }

  async open(link: string): Promise<string> {
    await this.page.goto(`/#${link}`);
    await expect(this.digest).toHaveText(/\w{8}/);
    return this.settled();
  }

  /** The digest, once no map is being made. */
  async settled(): Promise<string> {
    await expect(this.page.locator("#stage")).toHaveAttribute("aria-busy", "false");
    return (await this.digest.textContent()) ?? "";
  }

  /** Does something that must give another map, and returns its digest. */
  async changing(act: () => Promise<unknown>): Promise<string> {
    const before = await this.settled();
    await act();
    await expect(this.digest).not.toHaveText(before);
    return this.settled();
  }

  async type(path: string, text: string): Promise<void> {
    const box = this.page.locator(`[name="${path}"]`).first();
    await box.fill(text);
    await box.press("Enter");
  }

  async pick(tab: string): Promise<void> {
    await this.page.getByRole("radio", { name: tab, exact: true }).click();
    await this.settled();
  }

  /** The digest that the command on show prints. */
  async digestOfCommand(): Promise<string> {
    return shell(`${(await this.page.locator("#command").textContent()) ?? ""} --digest`);
  }

  /** The settings in the address. */
  get address(): URLSearchParams {
    return new URLSearchParams(new URL(this.page.url()).hash.slice(1));
  }

  /** A point of an element, from shares of its width and height. */
  async pointOf(target: Locator, across = 0.5, down = 0.5): Promise<[number, number]> {
    const box = await target.boundingBox();
    if (!box) throw new Error("it is not on show");
    return [box.x + box.width * across, box.y + box.height * down];
  }

  async drag(from: [number, number], by: [number, number]): Promise<void> {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(from[0] + by[0], from[1] + by[1], { steps: 3 });
    await this.page.mouse.up();
  }

  /** Of the 2D view's pixels: how many colours, a sum, the share that is clear, and the reds. */
  pixels(): Promise<{ colors: number; sum: number; clear: number; reds: number }> {
    return this.map.evaluate(async (canvas: HTMLCanvasElement) => {
      await new Promise(requestAnimationFrame);
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy?.drawImage(canvas, 0, 0);
      const image = copy?.getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new Uint32Array(image?.data.buffer ?? new ArrayBuffer(0));
      return {
        colors: new Set(pixels).size,
        sum: pixels.reduce((sum, pixel) => (sum * 31 + pixel) >>> 0, 0),
        clear: pixels.filter((pixel) => pixel >>> 24 < 255).length / pixels.length,
        reds: pixels.filter((pixel) => pixel === 0xff2a20d3).length,
      };
    });
  }

  /** Takes the dialog's offer whose name starts so, and gives the path that it was saved to. */
  async download(offer: string): Promise<string> {
    const event = this.page.waitForEvent("download");
    await this.page.getByRole("dialog").getByRole("button", { name: offer }).first().click();
    const download = await event;
    const path = test.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  async drop(name: string, text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await this.map.dispatchEvent("dragover", { dataTransfer });
    await this.page.locator("#drop").dispatchEvent("drop", { dataTransfer });
  }
}
