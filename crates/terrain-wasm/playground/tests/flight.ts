/** The Fly view of the built page. */

import type { Locator } from "@playwright/test";

import { pixelsOf, SIDE } from "./pictures.js";
import { expect, type Playground } from "./playground.js";

export class Flight {
  readonly playground: Playground;
  readonly canvas: Locator;

  constructor(playground: Playground) {
    this.playground = playground;
    this.canvas = playground.page.locator("#fly canvas");
  }

  /** The place in the link, in which each number is NaN until there is one. */
  get place(): Record<"x" | "y" | "z" | "bearing" | "pitch", number> {
    const { address } = this.playground;
    const numbers = (address.get("_fly") ?? address.get("_walk"))?.split(",").map(Number) ?? [];
    const [x = NaN, y = NaN, z = NaN, bearing = NaN, pitch = NaN] = numbers;
    return { x, y, z, bearing, pitch };
  }

  /** Waits until the eye is at rest, all its land is drawn, and the link says where it is. */
  async settled(): Promise<void> {
    await expect(this.canvas).toBeVisible();
    // A frame must pass before what was last pressed shows as work to be done.
    await this.canvas.evaluate(() => new Promise(requestAnimationFrame));
    await this.playground.page.locator("#fly[aria-busy=false]").waitFor();
  }

  /** Holds a key until the place in the link is as wanted. */
  async hold(key: string, isThere: () => boolean): Promise<void> {
    await this.playground.page.keyboard.down(key);
    await expect.poll(isThere, { intervals: [100] }).toBe(true);
    await this.playground.page.keyboard.up(key);
  }

  /** Red, green, blue and opacity of what is drawn, scaled to a square of this side. */
  async pixels(side = SIDE): Promise<number[]> {
    const style = "#stage > :not(#fly), #fly > :not(canvas) { visibility: hidden }";
    const file = await this.canvas.screenshot({ style: `${style} canvas { outline: none }` });
    return this.playground.page.evaluate(pixelsOf, { file: file.toString("base64"), side });
  }
}
