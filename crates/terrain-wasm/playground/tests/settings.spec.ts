/** Generators, their controls, and the address. */

import { expect, terrain, test } from "./playground.js";

test("each generator draws the command line's map", async ({ playground, page }) => {
  await playground.open("kind=noise&seed=7");
  for (const kind of ["Hex", "Island", "Relf", "Voxel", "Noise"]) {
    const digest = await playground.changing(() => playground.pick(kind));
    expect(digest).toBe(terrain(kind.toLowerCase(), "--seed", "7", "--digest"));
    expect((await playground.pixels()).colors).toBeGreaterThan(500);
    await expect(page.locator("#check")).toHaveText(
      ["Relf", "Noise"].includes(kind) ? /^Nothing to check/ : "The check finds no fault",
    );

    // The command line's list is made from the same schema by other code.
    const names = await page
      .locator("#form [name]")
      .evaluateAll((all) => all.map((it) => it.getAttribute("name")));
    const listed = [...terrain("list", kind).matchAll(/^ {2}([a-z_.]+)/gm)].map(
      (match) => match[1],
    );
    expect(listed).toEqual(expect.arrayContaining(names.filter((name) => name !== "seed")));
    if (["Island", "Relf", "Voxel"].includes(kind))
      expect(names).toEqual(expect.arrayContaining(listed));
  }
});

test("the map follows a slider while it is held, and Back undoes it", async ({
  playground,
  page,
}) => {
  const first = await playground.open("kind=hex&seed=5");
  const before = await playground.pixels();
  const track = page.getByRole("slider", { name: "Hilliness" });
  await page.mouse.move(...(await playground.pointOf(track, 0.4)));
  await page.mouse.down();
  for (const share of [0.1, 0.9]) {
    await playground.changing(async () =>
      page.mouse.move(...(await playground.pointOf(track, share))),
    );
  }
  expect((await playground.pixels()).sum).not.toBe(before.sum);
  await page.mouse.up();

  await expect(page).toHaveURL(/hilliness=0\.9/);
  expect(await playground.settled()).toBe(await playground.digestOfCommand());
  expect(await playground.changing(() => page.goBack())).toBe(first);
});

test("a link gives the command line's digest, and so does the command", async ({
  playground,
  page,
}) => {
  const seed = "it's $HOME & <b>é</b>";
  const settings = { size: "96x64", "warp.strength": "40", fractal: "Ridged" };
  const digest = await playground.open(
    String(new URLSearchParams({ kind: "noise", seed, ...settings })),
  );
  const flags = Object.entries(settings).flatMap((entry) => ["--set", entry.join("=")]);
  expect(digest).toBe(terrain("noise", "--seed", seed, ...flags, "--digest"));
  expect(await playground.digestOfCommand()).toBe(digest);
  await expect(page.locator("#summary")).toContainText("<b>é</b>");
  await expect(page.locator("main b")).toHaveCount(0);

  const largest = await playground.changing(() => playground.type("seed", "18446744073709551615"));
  expect(await playground.digestOfCommand()).toBe(largest);
  await page.reload();
  await expect(playground.digest).toHaveText(largest);
});

test("another style drops the settings that it has no use for", async ({ playground, page }) => {
  await playground.open("kind=hex&seed=5&rivers=2&biome=desert");
  await expect(page.locator('[name="radius"], [name="biome_table"]')).toHaveCount(0);
  const digest = await playground.changing(() =>
    page.locator('[name="style"]').selectOption("heightmap"),
  );
  expect(digest).toBe(terrain("hex", "--seed", "5", "--style", "heightmap", "--digest"));
  await expect(page.locator('[name="rivers"]')).toHaveCount(0);
  await playground.changing(() => playground.type("radius", "8"));
  expect(await playground.changing(() => page.getByLabel("Reset radius").click())).toBe(digest);
});

test("a bad value shows its error by the control and keeps the map", async ({
  playground,
  page,
}) => {
  const digest = await playground.open("kind=noise&seed=1&size=64,64");
  const [address, field] = [
    page.url(),
    page.locator(".field", { has: page.locator("#set-octaves") }),
  ];
  await playground.type("octaves", "99");
  await expect(field.getByRole("alert")).toHaveText(
    "octaves is 99, but must be a whole number from 1 to 32",
  );
  await expect(page.locator("#set-octaves")).toHaveAttribute("aria-invalid", "true");
  expect([await playground.settled(), page.url()]).toEqual([digest, address]);
  await page.mouse.move(...(await playground.pointOf(playground.map)));
  await expect(playground.readout).toContainText("height");

  await playground.changing(() => playground.type("octaves", "2"));
  await expect(field.locator(".error")).toBeEmpty();
});

test("a link that is wrong or too large is refused", async ({ playground, page }) => {
  const fallback = await playground.open("kind=voxel&size=2048x2048x256");
  const address = page.url();
  await expect(playground.notice).toContainText(
    /The link was not opened: this map needs about [\d,]+ MiB/,
  );
  for (const [link, message] of [
    ["kind=island&regions=4000000", "MiB"],
    ["kind=<img src=x>", "<img src=x>"],
    ["kind=noise&__proto__.octaves=2", "__proto__"],
    ["kind=noise&warp=1&warp.strength=2", "warp is given both whole and in parts"],
  ] as const) {
    await page.goto(`/#${link}`);
    await expect(playground.notice).toContainText(message);
    expect(await playground.settled()).toBe(fallback);
  }
  await expect(page.locator("main img")).toHaveCount(0);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(address);
});
