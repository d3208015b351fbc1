/** The endless land, from an ocean down to a village. */

import { expect, terrain, test, type Playground } from "./playground.js";

interface Town {
  at: [number, number];
  name: string;
}

function stepOf(playground: Playground): number {
  return Number(playground.address.get("step"));
}

/** The middle of the window in the link. */
function middleOf(playground: Playground): number[] {
  const numbers = (key: string) => playground.address.get(key)?.split(",").map(Number) ?? [];
  const size = numbers("size");
  return numbers("at").map((it, axis) => it + ((size[axis] ?? NaN) / 2) * stepOf(playground));
}

test("the land is shown first, and fills the screen", async ({ playground, page }) => {
  const digest = await playground.open("");
  await expect(page.getByRole("radio").first()).toBeChecked();
  expect(playground.address.get("kind")).toBe("land");
  expect(await playground.digestOfCommand()).toBe(digest);
  await expect.poll(async () => (await playground.pixels()).clear).toBe(0);
});

test("the wheel leads from the ocean to a village, and the link keeps the place", async ({
  playground,
  page,
}) => {
  const file = terrain(...`land --seed 3 --size 60x60 --step 1500 -o - --format json`.split(" "));
  const [town] = (JSON.parse(file) as { towns: [Town] }).towns;
  const [x, y] = town.at.map((it) => Math.round(it));
  const corner = [Number(x) - 300 * 2048, Number(y) - 250 * 2048];
  await playground.open(`kind=land&seed=3&size=600,500&step=2048&at=${corner.join()}`);
  const middle = await playground.pointOf(playground.map);
  await page.mouse.move(...middle);

  // The keys zoom about the very middle, which a pointer misses by a part of a pixel.
  await playground.changing(async () => {
    for (let press = 0; press < 14; press++) await playground.map.press("+");
  });
  await playground.changing(() => page.mouse.wheel(0, -900));
  await expect.poll(() => stepOf(playground)).toBeLessThanOrEqual(2);
  const [east = NaN, north = NaN] = middleOf(playground);
  expect(Math.hypot(east - Number(x), north - Number(y))).toBeLessThan(1500);

  const digest = await playground.changing(() => playground.drag(middle, [-200, 0]));
  expect(middleOf(playground)[0]).toBeGreaterThan(east);
  expect(await playground.digestOfCommand()).toBe(digest);
  await page.reload();
  await expect(playground.digest).toHaveText(digest);

  await page.mouse.move(...middle);
  await playground.changing(() => page.mouse.wheel(0, 6000));
  expect(stepOf(playground)).toBe(2048);
});

test("two fingers zoom it, far from home", async ({ playground, page }) => {
  await playground.open("kind=land&seed=3&size=600,500&step=512&at=1000000000,-1000000000");
  const [x, y] = await playground.pointOf(playground.map);
  const browser = await page.context().newCDPSession(page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", spreads: number[]) =>
    browser.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: spreads.map((spread, id) => ({ x: x + spread, y, id })),
    });
  await playground.changing(async () => {
    await touch("touchStart", [-20, 20]);
    for (const spread of [40, 80, 160]) await touch("touchMove", [-spread, spread]);
    await touch("touchEnd", []);
  });
  expect(stepOf(playground)).toBeLessThanOrEqual(128);
  expect(middleOf(playground)[0]).toBeGreaterThan(1e9);
  expect(await playground.digestOfCommand()).toBe(await playground.settled());
});
