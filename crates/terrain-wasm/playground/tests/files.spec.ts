/** Downloads, and files that are opened or dropped. */

import { readFileSync } from "node:fs";

import { unzipSync } from "fflate";

import { expect, terrain, test } from "./playground.js";

test("every download of a battle map opens on the command line", async ({ playground, page }) => {
  const digest = await playground.open("kind=hex&seed=5&size=8,8");
  await page.getByRole("button", { name: "Download" }).click();
  const offers = ".png .svg .json .npz .toml .board .glb .tmj .jpg .pdf".split(" ");
  await expect(page.locator(".offers strong")).toHaveText(offers);
  for (const offer of offers.filter((it) => it !== ".tmj")) {
    expect(terrain("run", await playground.download(offer), "--digest"), offer).toBe(digest);
  }
  const tiled = unzipSync(readFileSync(await playground.download(".tmj")));
  const { tilesets } = JSON.parse(new TextDecoder().decode(tiled["hex-5.tmj"]));
  expect(Object.keys(tiled)).toContain(tilesets[0].image);
});

test("a height map for an engine is the command line's, byte for byte", async ({
  playground,
  page,
}) => {
  await playground.open("kind=noise&seed=2&size=70,70");
  await page.getByRole("button", { name: "Download" }).click();
  await page.getByLabel("Engine").and(page.locator("select")).selectOption("unity");
  const archive = unzipSync(readFileSync(await playground.download(".raw")));
  const own = test.info().outputPath("own.raw");
  terrain("noise", "--seed", "2", "--size", "70x70", "--engine", "unity", "-o", own);
  expect(readFileSync(own).equals(archive["noise-2.raw"] ?? new Uint8Array())).toBe(true);
  await expect(page.locator("dialog pre")).toContainText("65");

  await page.getByRole("button", { name: /^\.r16/ }).click();
  await expect(page.locator("dialog .error")).toContainText("raw for unity");
});

test("a recipe, a picture and a map file each open as their map", async ({ playground, page }) => {
  await playground.open("kind=hex&seed=5&size=8,8");
  const recipe = "kind = 'island'\nseed = 'misty'\nregions = 200\ntemplate = 'atoll'";
  const digest = await playground.changing(() => playground.drop("isle.toml", recipe));
  expect(await playground.digestOfCommand()).toBe(digest);
  expect(page.url()).toMatch(/#kind=island&seed=misty&regions=200&template=atoll$/);

  for (const [name, ...words] of [
    ["desert.png", "hex", "--biome", "desert", "--size", "8x8"],
    ["hills.json", "hex", "--style", "heightmap", "--radius", "5"],
    ["arena.json", "voxel", "--size", "48x48x8", "--biomes", "forest,quarry"],
  ]) {
    const file = test.info().outputPath(name ?? "");
    const expected = terrain(...words, "--seed", "9", "-o", file, "--digest");
    expect(await playground.changing(() => page.locator("#file").setInputFiles(file))).toBe(
      expected,
    );
    expect(await playground.digestOfCommand()).toBe(expected);
  }
});

test("another program's board opens as it stands, with its fault marked", async ({
  playground,
  page,
}) => {
  await playground.open("kind=noise&size=8,8");
  const hexes = ["0101", "0201", "0102", "0202", "0103", "0203"].map(
    (hex) => `hex ${hex} 0 "${hex === "0203" ? "swamp:0" : ""}" ""`,
  );
  const board = ["size 2 3", ...hexes, "end"].join("\n");
  await playground.changing(() => playground.drop("<i>own.board", board));
  await expect(page.locator("#details")).toContainText("<i>own.board, as it stands");
  await expect(page.locator(".verdict")).toHaveText(/finds \d+ fault/);
  await expect(page.getByRole("button", { name: "Copy link" })).toBeDisabled();
  expect((await playground.pixels()).reds).toBeGreaterThan(100);

  await page.locator(".findings button", { hasText: "swamp" }).click();
  await page.mouse.move(...(await playground.pointOf(playground.map)));
  await expect(playground.readout).toContainText("hex 0203");
  await page.getByRole("button", { name: "Download" }).click();
  expect(readFileSync(await playground.download(".board"), "utf8")).toContain("swamp:0");
});

test("an edited board downloads without its recipe, and a picture says it is remade", async ({
  playground,
  page,
}) => {
  await playground.open("kind=noise&size=8,8");
  const board = test.info().outputPath("a.board");
  const picture = test.info().outputPath("a.png");
  terrain("hex", "--size", "8x8", "--seed", "1", "-o", board, "-o", picture);
  await playground.changing(() => page.locator("#file").setInputFiles(picture));
  await expect(page.locator("#details")).toContainText("Made from the recipe in a.png");

  const edited = readFileSync(board, "utf8").replace("hex 0404 ", "hex 0404 1");
  await playground.changing(() => playground.drop("edited.board", edited));
  await page.getByRole("button", { name: "Download" }).click();
  await expect(page.locator(".offers strong", { hasText: ".toml" })).toHaveCount(0);
  const saved = readFileSync(await playground.download(".board"), "utf8");
  expect(saved).toContain("hex 0404 1");
  expect(saved).not.toContain("terrain-recipe");
});

test("a file that is wrong or asks too much is refused", async ({ playground }) => {
  const digest = await playground.open("kind=noise&size=8,8");
  for (const [text, message] of [
    ["kind = 'noise'\nocatves = 3", /bad.toml was not opened: line 2.*did you mean octaves/],
    ["kind = 'noise'\nsize = '16385x16385'", /MiB/],
    ["", /it is empty/],
  ] as const) {
    await playground.drop("bad.toml", text);
    await expect(playground.notice).toHaveText(message);
    expect(await playground.settled()).toBe(digest);
  }
});
