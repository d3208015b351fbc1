/** The erosion's sliders, and height maps that are dropped on the page. */

import { writeFileSync } from "node:fs";

import { expect, terrain, test } from "./playground.js";

/** A ridge as an ESRI grid. */
function ridge(): string {
  const row = (y: number) =>
    Array.from({ length: 48 }, (_, x) => 400 - 3 * y - 14 * Math.abs(x - 24));
  const rows = Array.from({ length: 40 }, (_, y) => row(y).join(" "));
  return `ncols 48\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 30\n${rows.join("\n")}\n`;
}

test("a slider erodes noise as the command line does", async ({ playground, page }) => {
  await playground.open("kind=noise&seed=2&size=96,64");
  await expect(page.locator("#set-erode")).toHaveValue("0");
  const digest = await playground.changing(() => page.locator("#set-erode-slider").fill("100"));
  expect(digest).toBe(terrain("noise", "--seed=2", "--size=96x64", "--erode=0.5", "--digest"));
  expect(playground.address.get("erode")).toBe("0.5");
});

test("a dropped height map is shown, eroded and saved", async ({ playground, page }) => {
  const path = test.info().outputPath("ridge.asc");
  writeFileSync(path, ridge());
  await playground.open("kind=hex&seed=5&size=8,8");
  const before = await playground.changing(() => playground.drop("ridge.asc", ridge()));
  expect(before).toBe(terrain("convert", path, "--digest"));
  await expect(page.locator("#details")).toContainText("taken as metres");

  await playground.changing(() => page.locator("#set-amount-slider").fill("140"));
  const after = await playground.changing(() => playground.type("sea_level", "100"));
  expect(after).toBe(terrain("erode", path, "--amount=0.7", "--sea-level=100", "--digest"));
  await expect(page.locator("#command")).toHaveText(
    "terrain erode ridge.asc --amount=0.7 --sea-level=100 -o map.png",
  );
  await playground.type("cell", "wide");
  await expect(page.locator("#set-cell-error")).toContainText("must be a number");

  await page.getByRole("button", { name: "Download" }).click();
  expect(terrain("convert", await playground.download(".npz"), "--digest")).toBe(after);
});
