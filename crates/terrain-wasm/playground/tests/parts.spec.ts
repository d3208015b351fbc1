/** The library in parts: how much a first map needs, and a part that does not arrive. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { expect, terrain, test } from "./playground.js";

const BUILT = `${import.meta.dirname}/../../../../target/playground`;

/** The bytes that may be fetched until the first map is on show, gzipped as a host would. */
const BUDGET = 1_500_000;

/** The page with no link, and a link to each kind with a seed that no tour has. */
const KINDS = ["hex", "island", "relf", "voxel", "noise"];
const LINKS = [
  "",
  "kind=land&seed=77&size=400,300&step=32",
  ...KINDS.map((it) => `kind=${it}&seed=77`),
];

for (const link of LINKS) {
  test(`the first download of #${link} is within its budget`, async ({ playground, page }) => {
    // The context also hears the workers. A file that several fetch comes once, and then from the cache.
    const paths = new Set<string>();
    page.context().on("request", (request) => paths.add(new URL(request.url()).pathname));
    await playground.open(link);

    const files = [...paths].map((path) => (path === "/" ? "/index.html" : path));
    const sizes = files.map((file) => [file, gzipSync(readFileSync(BUILT + file)).length] as const);
    const total = sizes.reduce((sum, [, size]) => sum + size, 0);
    console.log(`#${link} fetched ${files.length} files of ${total} bytes`);
    const kind = playground.address.get("kind") ?? "";
    expect(files).toContainEqual(expect.stringMatching(`\\d-${kind}-.*wasm$`));
    expect(total, sizes.join("\n")).toBeLessThanOrEqual(BUDGET);
  });
}

test("a part that does not arrive is told of, and is asked for again", async ({
  playground,
  page,
}) => {
  const digest = await playground.open("kind=hex&seed=7");
  // A host that has lost a file often sends a page in its place.
  await page.context().route(/\d-island-.*wasm$/, (route) => route.fulfill({ body: "<html>" }));
  await playground.pick("Island");
  await expect(playground.notice).toContainText("did not load");
  expect(await playground.settled()).toBe(digest);

  await page.context().unrouteAll();
  const island = await playground.changing(() => playground.pick("Island"));
  expect(island).toBe(terrain("island", "--seed", "7", "--digest"));
});
