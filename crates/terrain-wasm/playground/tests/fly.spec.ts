/** The Fly view, by key, mouse and touch. */

import { Flight } from "./flight.js";
import { expectLandUnderSky } from "./pictures.js";
import { expect, terrain, test } from "./playground.js";

/** Small windows, since the map itself is not what is tested. */
const LAND = "kind=land&seed=3&size=64,64&step=16";
const RELF = "kind=relf&seed=3&size=64,64";

// WebGL is done in software here, at a cost for every pixel.
test.use({ viewport: { width: 720, height: 380 } });
test.describe.configure({ timeout: 480_000 });

/** The height of the ground or the water that the command gives for a place on the land. */
function surfaceAt({ x, y }: { x: number; y: number }): number {
  const words = `land --seed 3 --size 1x1 --step 1 --at=${x},${y} -o - --format csv`.split(" ");
  const [, , height, water] =
    terrain(...words)
      .split("\n")
      .at(-1)
      ?.split(",") ?? [];
  return Number(height) + Number(water);
}

test("Fly loads when it is opened, draws the land, and frees all when it is left", async ({
  playground,
  page,
}) => {
  const fetched: string[] = [];
  page.on("response", (response) => fetched.push(response.url()));
  const digest = await playground.open(LAND);
  expect(fetched.filter((it) => /assets\/(view|three)/.test(it))).toEqual([]);
  // The map has a worker, and so have the tiles around it.
  await expect.poll(() => page.workers().length).toBe(2);
  const workers = new Set(page.workers());

  const flight = new Flight(playground);
  await playground.pick("Fly");
  await flight.settled();
  expect(fetched.filter((it) => /assets\/view/.test(it))).not.toEqual([]);
  expectLandUnderSky(await flight.pixels());
  expect(await playground.digestOfCommand()).toBe(digest);
  const builders = page.workers().filter((it) => !workers.has(it));
  expect(builders.length).toBeGreaterThanOrEqual(2);

  // The keys work with no click on the view, and lead the way that the eye faces.
  const start = flight.place;
  const flown = () => Math.hypot(flight.place.x - start.x, flight.place.y - start.y);
  await flight.hold("w", () => flown() > 200);
  await flight.settled();
  const end = flight.place;
  const angle = (start.bearing * Math.PI) / 180;
  expect((end.x - start.x) / flown()).toBeCloseTo(Math.sin(angle), 2);
  expect((end.y - start.y) / flown()).toBeCloseTo(Math.cos(angle), 2);

  const context = await flight.canvas.evaluateHandle((it: HTMLCanvasElement) =>
    it.getContext("webgl2"),
  );
  await playground.pick("Atlas");
  await expect(flight.canvas).toHaveCount(0);
  await expect.poll(() => page.workers().filter((it) => builders.includes(it))).toEqual([]);
  expect(await context.evaluate((it) => it?.isContextLost())).toBe(true);
  const [x = NaN, y = NaN] = playground.address.get("at")?.split(",").map(Number) ?? [];
  expect(Math.hypot(x + 32 * 16 - end.x, y + 32 * 16 - end.y)).toBeLessThan(16);
  expect(playground.address.has("_fly")).toBe(false);

  await page.goBack();
  await flight.settled();
  expect(flight.place).toMatchObject({ x: end.x, y: end.y, bearing: end.bearing });
});

test("a link from under the ground comes up, and a walker keeps to it", async ({
  playground,
  page,
}) => {
  const flight = new Flight(playground);
  await playground.open(`${LAND}&_view=fly&_fly=40,70,-5000,90,0`);
  await flight.settled();
  expect(flight.place).toMatchObject({ x: 40, y: 70, bearing: 90 });
  expect(flight.place.z - surfaceAt(flight.place)).toBeCloseTo(1, 0);

  await page.keyboard.press("f");
  await expect(page.getByRole("button", { name: "Walk" })).toHaveAttribute("aria-pressed", "true");
  await flight.hold("ArrowUp", () => flight.place.x > 43);
  await flight.settled();
  expect(playground.address.has("_walk")).toBe(true);
  expect(flight.place.z - surfaceAt(flight.place)).toBeCloseTo(1.7, 0);
});

test("the mouse looks and moves, and a new seed keeps the place", async ({ playground, page }) => {
  const flight = new Flight(playground);
  await playground.open(`${RELF}&_view=fly&_fly=0,0,400,0,0`);
  await flight.settled();
  await playground.drag(await playground.pointOf(flight.canvas, 0.3), [100, 50]);
  await expect.poll(() => flight.place).toEqual({ x: 0, y: 0, z: 400, bearing: 20, pitch: -10 });
  await page.mouse.wheel(0, -100);
  await expect.poll(() => flight.place.y).toBeGreaterThan(5);
  await flight.settled();

  const [place, picture] = [flight.place, await flight.pixels()];
  await playground.changing(() => playground.type("seed", "4"));
  await expect.poll(() => flight.pixels()).not.toEqual(picture);
  await flight.settled();
  expect(flight.place).toEqual(place);
});

test("a world that repeats looks the same 10^9 m out as at home", async ({ playground, page }) => {
  const flight = new Flight(playground);
  const pictureAt = async (x: number) => {
    await page.goto("about:blank");
    // Its period is 32,768 m, as is that of the clouds.
    const world = "kind=noise&seed=1&size=16,16&period.x=1024";
    await playground.open(`${world}&_view=fly&_walk=${x},0,0,0,-30`);
    await flight.settled();
    return flight.pixels(120);
  };
  const home = await pictureAt(5.3);
  const difference = (other: number[]) =>
    other.reduce((sum, it, index) => sum + Math.abs(it - Number(home[index])), 0);
  const far = difference(await pictureAt(2 ** 30 + 5.3));
  // So far out, a 32-bit float has steps of 128 m. The picture is truer than a tenth of a metre.
  expect(far).toBeLessThan(difference(await pictureAt(2 ** 30 + 5.4)) / 10);
});

test("high quality draws too, with its shadows and its mirror", async ({ playground, page }) => {
  const flight = new Flight(playground);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await playground.open(`${RELF}&_view=fly&_fly=0,0,900,0,-15`);
  await flight.settled();
  const low = await flight.pixels();
  await page.getByRole("combobox", { name: "Quality" }).selectOption("high");
  await flight.settled();
  expectLandUnderSky(await flight.pixels());
  expect(await flight.pixels()).not.toEqual(low);
});

test("a bad place is warned of, and only a world has a Fly view", async ({ playground, page }) => {
  await playground.open("kind=island&seed=3&regions=300&_view=fly&_fly=1,2,north");
  await expect(playground.notice).toContainText("_fly is 1,2,north, but must be");
  await new Flight(playground).settled();
  for (const link of ["kind=hex&size=8,8", "kind=noise&size=32,32&erode=0.2"]) {
    await playground.changing(() => page.goto(`/#${link}&_view=fly`));
    await expect(page.getByRole("radio", { name: "Fly" })).toHaveCount(0);
    await expect(playground.map).toBeVisible();
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 340, height: 640 }, hasTouch: true, isMobile: true });

  test("one thumb moves while the other looks", async ({ playground, page }) => {
    const flight = new Flight(playground);
    await playground.open(`${RELF}&_view=fly&_fly=0,0,400,0,0`);
    await flight.settled();
    const browser = await page.context().newCDPSession(page);
    const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...points: number[][]) =>
      browser.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: points.map(([x = 0, y = 0], id) => ({ x, y, id })),
      });
    const stick = await playground.pointOf(page.locator("#stick"), 0.5, 0.3);
    const [x, y] = await playground.pointOf(flight.canvas, 0.5, 0.4);
    await touch("touchStart", stick, [x, y]);
    await touch("touchMove", stick, [x + 100, y]);
    await expect.poll(() => flight.place.x).toBeGreaterThan(1);
    await touch("touchEnd");
    await flight.settled();
    expect(flight.place).toMatchObject({ z: 400, bearing: 20 });

    await touch("touchStart", await playground.pointOf(page.locator("#rise")));
    await expect.poll(() => flight.place.z).toBeGreaterThan(410);
    await touch("touchEnd");
  });
});
