/**
 * The page in Firefox, which `.ci/firefox` runs: it draws, and makes the command line's maps.
 * Puppeteer drives it, since Playwright needs a Firefox of its own build.
 */

import { env } from "node:process";

import { test as base, expect } from "@playwright/test";
import { launch, type Page } from "puppeteer-core";

import { program } from "../playwright.config.js";
import { expectLandUnderSky, pixelsOf, SIDE } from "./pictures.js";
import { shell } from "./playground.js";

/** Nothing listens on this port, so whatever Firefox would fetch for itself goes nowhere. */
const DEAD_END = { host: "127.0.0.1", port: 9 };

const OFFLINE = {
  "network.proxy.type": 1,
  "network.proxy.http": DEAD_END.host,
  "network.proxy.http_port": DEAD_END.port,
  "network.proxy.ssl": DEAD_END.host,
  "network.proxy.ssl_port": DEAD_END.port,
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.update.auto": false,
  "app.update.disabledForTesting": true,
  "app.normandy.enabled": false,
  "extensions.update.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.safebrowsing.blockedURIs.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "toolkit.telemetry.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

const test = base.extend<{ firefox: Page }>({
  firefox: async ({ baseURL }, use) => {
    const browser = await launch({
      browser: "firefox",
      executablePath: program("FIREFOX", "firefox-esr"),
      // It has WebGL only with a display.
      headless: false,
      defaultViewport: { width: 720, height: 380 },
      extraPrefsFirefox: { ...OFFLINE, "webgl.force-enabled": true },
      // Without this, a release ignores the address that is given for its remote settings.
      env: { ...env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
      timeout: 0,
    });
    try {
      const page = await browser.newPage();
      const faults: string[] = [];
      page.setDefaultTimeout(0);
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      await page.goto(`${baseURL}/#kind=hex&seed=5&size=8,8`);
      await page.waitForSelector("#digest");
      await use(page);
      expect(faults).toEqual([]);
    } finally {
      await browser.close();
    }
  },
});

/** Opens a link to another map, whose digest must be that of the command on show. */
async function open(page: Page, link: string): Promise<void> {
  const text = (selector: string) => page.$eval(selector, (it) => it.textContent);
  const before = await text("#digest");
  await page.evaluate((hash) => (location.hash = hash), link);
  await expect.poll(() => text("#digest")).not.toBe(before);
  await page.waitForSelector("#stage[aria-busy=false]");
  expect(await text("#digest"), link).toBe(shell(`${await text("#command")} --digest`));
}

async function pixels(page: Page, selector: string): Promise<number[]> {
  const target = await page.waitForSelector(selector);
  const file = (await target?.screenshot({ encoding: "base64" })) ?? "";
  return page.evaluate(pixelsOf, { file, side: SIDE });
}

test("Firefox has the command's digests, and draws maps and a flight", async ({ firefox }) => {
  await firefox.addStyleTag({ content: ".floating, #fly > :not(canvas) { visibility: hidden }" });
  for (const link of [
    "kind=island&seed=3&regions=300",
    "kind=relf&seed=3&size=200,150&at=1000000000,0",
    "kind=noise&seed=3&size=64,64&erode=0.5",
    "kind=voxel&seed=11&size=64,64,12",
    "kind=hex&seed=6&size=8,8&_view=3d",
  ]) {
    await open(firefox, link);
    // The bare stage has a few dozen values, and all of them pale.
    await expect
      .poll(async () => new Set(await pixels(firefox, "#stage")).size)
      .toBeGreaterThan(120);
  }

  await open(firefox, "kind=land&seed=3&size=64,64&step=16&_view=fly");
  await firefox.waitForSelector("#fly[aria-busy=false]");
  expectLandUnderSky(await pixels(firefox, "#fly"));
  const link = () => firefox.evaluate(() => location.hash);
  const start = await link();
  await firefox.keyboard.down("w");
  await expect.poll(link).not.toBe(start);
});
