/** The limitless world, and its engineer mode. */

import { expect, test } from "./playground.js";

test("the world goes on beyond its window, which follows the view", async ({
  playground,
  page,
}) => {
  await playground.open("kind=relf&seed=3&at=900000000000,-500&size=400,300");
  await expect.poll(async () => (await playground.pixels()).clear).toBe(0);
  await page.mouse.move(...(await playground.pointOf(playground.map, 0.01)));
  await expect(playground.readout).toContainText(/8999999999\d\d, -3\d\d height/);

  const east = await playground.pointOf(playground.map, 0.95);
  const digest = await playground.changing(() => playground.drag(east, [-560, 0]));
  const [x, y] = playground.address.get("at")?.split(",").map(Number) ?? [];
  expect(x).toBeGreaterThan(900_000_000_300);
  expect(y).toBe(-500);
  expect(await playground.digestOfCommand()).toBe(digest);
  await expect.poll(async () => (await playground.pixels()).clear).toBe(0);
});

test("an engineer drags a wave, floods the land and draws a road that is kept", async ({
  playground,
  page,
}) => {
  await playground.open("kind=relf&seed=3&size=300,240");
  await page.getByRole("button", { name: "Engineer" }).click();

  const waves = page.getByRole("slider", { name: /^Wave \d+ of/ });
  const wave = waves.first();
  await playground.changing(async () => playground.drag(await playground.pointOf(wave), [-30, 25]));
  await playground.changing(() => page.keyboard.press("Shift+ArrowUp"));
  expect(JSON.parse(playground.address.get("vectors.height") ?? "")).toHaveLength(
    await waves.count(),
  );

  await playground.changing(() => page.getByRole("slider", { name: "Lake level" }).press("End"));
  expect(Number(playground.address.get("flood"))).toBeGreaterThan(9);

  const middle = await playground.pointOf(playground.map);
  await page.getByRole("button", { name: "Draw a road" }).click();
  await page.mouse.click(middle[0] - 150, middle[1]);
  await playground.changing(() => page.mouse.click(middle[0] + 150, middle[1]));
  await page.keyboard.press("Shift+ArrowUp");
  await playground.changing(() => page.keyboard.press("Enter"));
  await page.keyboard.press("Escape");
  expect(JSON.parse(playground.address.get("overlay.roads") ?? "")[0]).toHaveLength(3);

  const digest = await playground.settled();
  expect(await playground.digestOfCommand()).toBe(digest);
  await page.reload();
  await expect(playground.digest).toHaveText(digest);
  await page.mouse.move(middle[0] + 1, middle[1]);
  await expect(playground.readout).toContainText("Road");
});
