/** The battle map that a click on any land offers. */

import { expect, terrain, test, type Playground } from "./playground.js";

async function cutAtTheMiddle(playground: Playground): Promise<string> {
  const offer = playground.page.getByRole("button", { name: "Battle map here" });
  await expect(offer).toBeHidden();
  await playground.page.mouse.click(...(await playground.pointOf(playground.map)));
  return playground.changing(() => offer.click());
}

for (const link of [
  "kind=land&seed=3&size=200,160&step=64",
  "kind=island&seed=3&regions=300",
  "kind=relf&seed=3&at=5000,900",
]) {
  test(`a click on ${link} leads to the battle map there, and Back returns`, async ({
    playground,
    page,
  }) => {
    const land = await playground.open(link);
    const digest = await cutAtTheMiddle(playground);
    expect(await playground.digestOfCommand()).toBe(digest);
    await expect(page.getByRole("radio", { name: "Place", exact: true })).toBeChecked();

    const [kind = "", ...settings] = link.replace("kind=", "").split("&");
    const file = test.info().outputPath("land.toml");
    terrain(kind, ...settings.flatMap((it) => ["--set", it]), "-o", file);
    const at = playground.address.get("at") ?? "";
    expect(terrain("hex", "--from", file, `--at=${at}`, "--digest")).toBe(digest);
    expect(await playground.changing(() => page.goBack())).toBe(land);
  });
}

test("the battle map of a height map has a link that needs no file", async ({ playground }) => {
  await playground.open("kind=hex&seed=5&size=8,8");
  const row = (y: number) => Array.from({ length: 50 }, (_, x) => 2 * Math.abs(x - 25) + y);
  const rows = Array.from({ length: 50 }, (_, y) => row(y).join(" ")).join("\n");
  const grid = `ncols 50\nnrows 50\nxllcorner 7000\nyllcorner 9000\ncellsize 30\n${rows}\n`;
  await playground.changing(() => playground.drop("valley.asc", grid));
  const digest = await cutAtTheMiddle(playground);
  await playground.page.reload();
  await expect(playground.digest).toHaveText(digest);
  expect(await playground.digestOfCommand()).toBe(digest);
});

test("a click on a map that is no land offers nothing", async ({ playground, page }) => {
  await playground.open("kind=hex&seed=5&size=8,8");
  await page.mouse.click(...(await playground.pointOf(playground.map)));
  await expect(playground.readout).toContainText("hex");
  await expect(page.getByRole("button", { name: "Battle map here" })).toBeHidden();
});
