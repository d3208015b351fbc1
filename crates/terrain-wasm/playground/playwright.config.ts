import { execFileSync } from "node:child_process";
import { env } from "node:process";

import { defineConfig } from "@playwright/test";

const PORT = env["PLAYGROUND_PORT"] ?? "4174";

/** The path in an environment variable, or else that of a command. */
export function program(variable: string, command: string): string {
  return (
    env[variable] ??
    execFileSync("sh", ["-c", `command -v ${command}`])
      .toString()
      .trim()
  );
}

export default defineConfig({
  testDir: "tests",
  testIgnore: "firefox.spec.ts",
  outputDir: "../../../target/playground-tests",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // Only a hang should fail: speed is never judged in a test.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    viewport: { width: 1280, height: 720 },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: program("CHROMIUM", "chromium"),
      // WebGL on a machine with no graphics card.
      args: ["--enable-unsafe-swiftshader", "--disable-quic"],
    },
  },
  webServer: { command: `npx vite preview --port ${PORT}`, url: `http://127.0.0.1:${PORT}` },
});
