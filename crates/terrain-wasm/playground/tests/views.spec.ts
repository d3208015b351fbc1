/** The 2D and 3D views, by pointer and by key, on a desk and on a phone. */

import { readFileSync } from "node:fs";

import { expect, shell, terrain, test } from "./playground.js";

test("the read-out follows panning and zooming, by pointer and by key", async ({
  playground,
  page,
}) => {
  await playground.open("kind=hex&seed=5&size=15,15");
  const middle = await playground.pointOf(playground.map);
  const aside = await playground.pointOf(playground.map, 0.7);
  await page.mouse.move(middle[0], middle[1] + 5);
  await expect(playground.readout).toContainText("hex 0808");
  await playground.drag([middle[0], middle[1] + 5], [aside[0] - middle[0], 0]);
  await page.mouse.wheel(0, -400);
  await page.mouse.move(aside[0], aside[1] + 6);
  await expect(playground.readout).toContainText("hex 0808");
  await page.mouse.move(...middle);
  await expect(playground.readout).toContainText(/hex 0[67]0/);

  await page.keyboard.press("0");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(playground.readout).toContainText(/hex 1\d0[89]/);
});

test("the 3D view is lit, and orbits", async ({ playground, page }) => {
  await playground.open("kind=hex&seed=5&size=8,8");
  await playground.pick("3D");
  expect(playground.address.get("_view")).toBe("3d");
  const solid = page.locator("#solid");
  // A picture of nothing but the background packs into far fewer bytes.
  const bare = await page.locator("#stage").screenshot({ style: "#solid { visibility: hidden }" });
  await expect.poll(async () => (await solid.screenshot()).length).toBeGreaterThan(2 * bare.length);
  for (const turn of [
    async () => playground.drag(await playground.pointOf(solid), [120, 20]),
    () => solid.press("ArrowLeft"),
  ]) {
    await solid.focus();
    const before = await solid.screenshot();
    await turn();
    await expect.poll(async () => before.equals(await solid.screenshot())).toBe(false);
  }
});

for (const link of ["kind=relf&seed=3&size=120,120", "kind=land&seed=3&size=80,80&step=6"]) {
  test(`the 3D view of ${link} has the trees of its file`, async ({ playground, page }) => {
    const copies = new Set<number>();
    await page.exposeFunction("drewCopies", (count: number) => copies.add(count));
    await page.addInitScript(() => {
      const { prototype } = WebGL2RenderingContext;
      const draw = prototype.drawElementsInstanced;
      prototype.drawElementsInstanced = function (...given) {
        Reflect.get(window, "drewCopies")(given[4]);
        draw.apply(this, given);
      };
    });
    await playground.open(`${link}&_view=3d`);

    const path = test.info().outputPath("map.glb");
    shell(`${await page.locator("#command").textContent()} -o '${path}'`);
    const file = readFileSync(path);
    const json = file.subarray(20, 20 + file.readUInt32LE(12)).toString();
    const { nodes } = JSON.parse(json) as { nodes: { mesh?: number; translation?: number[] }[] };
    const placed = nodes.filter((it) => it.translation).map((it) => it.mesh);
    expect(placed.length).toBeGreaterThan(20);
    const counts = new Set(placed.map((mesh) => placed.filter((it) => it === mesh).length));
    await expect.poll(() => copies).toEqual(counts);
  });
}

test("an arena shows what it is made of, with overlays", async ({ playground, page }) => {
  await playground.open("kind=voxel&seed=11&size=64,64,12&flip=flip_x");
  const file = test.info().outputPath("arena.json");
  terrain("voxel", "--seed", "11", "--size", "64x64x12", "--set", "flip=flip_x", "-o", file);
  const arena = JSON.parse(readFileSync(file, "utf8")) as {
    biomes: Record<string, string>;
    landmarks: { id: string }[];
    fixups: { remedy: string }[];
  };
  const facts = {
    Seed: ["11"],
    Flip: ["flip x"],
    Biomes: Object.values(arena.biomes),
    Spawns: ["blue", "red"],
    Landmarks: arena.landmarks.map(({ id }) => id),
    Repairs: arena.fixups.length > 0 ? arena.fixups.map(({ remedy }) => remedy) : ["none"],
  };
  for (const [name, words] of Object.entries(facts)) {
    const row = page.locator(".facts div", { has: page.getByText(name, { exact: true }) });
    for (const word of words) await expect(row).toContainText(word.replaceAll("_", " "));
  }
  const sums = new Set([(await playground.pixels()).sum]);
  for (const overlay of ["routes", "corridors", "spawns", "landmarks"]) {
    await page.getByRole("checkbox", { name: overlay }).click();
    sums.add((await playground.pixels()).sum);
  }
  expect(sums.size).toBe(5);
  await playground.pick("Plan");
  await expect(page.locator("#command")).toContainText("--view plan");
});

test("Tab reaches the generators, the map and the settings", async ({ playground, page }) => {
  await playground.open("kind=hex&seed=5");
  await page.keyboard.press("Tab");
  await playground.changing(() => page.keyboard.press("ArrowLeft"));
  expect(playground.address.get("kind")).not.toBe("hex");
  await playground.changing(() => page.keyboard.press("ArrowRight"));

  const tabTo = async (selector: string) => {
    for (
      let presses = 0;
      presses < 30 && !(await page.locator(`${selector}:focus`).count());
      presses++
    ) {
      await page.keyboard.press("Tab");
    }
    await expect(page.locator(selector)).toBeFocused();
  };
  await tabTo("#flat");
  await expect(playground.readout).toContainText("level");
  await tabTo("#shuffle");
  await playground.changing(() => page.keyboard.press("Enter"));
  await tabTo("#set-max_level-slider");
  await page.keyboard.press("ArrowLeft");
  await expect(page).toHaveURL(/max_level=2/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 340, height: 700 }, hasTouch: true, isMobile: true });

  test("everything fits the width, and a tap reads the map", async ({ playground, page }) => {
    const overflowing = () =>
      page
        .locator("button, input, select, textarea, code, canvas")
        .evaluateAll((all) =>
          all.filter((it) => it.getBoundingClientRect().right > 340).map((it) => it.outerHTML),
        );
    await playground.open("kind=voxel&seed=11&size=64,64,12");
    expect(await overflowing()).toEqual([]);
    await playground.map.tap();
    await expect(playground.readout).toContainText("cell");
    await playground.type("density", "7");
    await expect(page.locator("#set-density-error")).toBeInViewport();
    await playground.pick("About this map");
    await expect(page.locator(".verdict")).toBeInViewport();
    await page.getByRole("button", { name: "Download" }).tap();
    expect(await overflowing()).toEqual([]);
  });
});
