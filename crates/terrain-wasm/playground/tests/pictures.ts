/** What a screenshot shows, in any browser. */

import { expect } from "@playwright/test";

/** The pixels along a side of the picture that `expectLandUnderSky` takes. */
export const SIDE = 60;

/** Runs in a page. Gives red, green, blue and opacity of a file in base 64, scaled to a square. */
export async function pixelsOf({ file, side }: { file: string; side: number }): Promise<number[]> {
  const bytes = Uint8Array.from(atob(file), (letter) => letter.charCodeAt(0));
  const pen = new OffscreenCanvas(side, side).getContext("2d");
  pen?.drawImage(await createImageBitmap(new Blob([bytes])), 0, 0, side, side);
  return [...(pen?.getImageData(0, 0, side, side).data ?? [])];
}

/** Expects blue at the top of a picture, and many shades of green at the bottom. */
export function expectLandUnderSky(pixels: number[]): void {
  const [rows, green, blue] = [SIDE / 10, 1, 2];
  const band = (top: number) =>
    Array.from({ length: rows * SIDE }, (_, index) => {
      const at = 4 * (top * SIDE + index);
      return pixels.slice(at, at + 3);
    });
  const share = (colors: number[][], channel: number) =>
    colors.filter((it) => it.indexOf(Math.max(...it)) === channel).length / colors.length;
  const [sky, land] = [band(0), band(SIDE - rows)];
  expect(share(sky, blue)).toBeGreaterThan(0.4);
  expect(share(land, green)).toBeGreaterThan(0.4);
  expect(new Set(land.map(String)).size).toBeGreaterThan(50);
}
