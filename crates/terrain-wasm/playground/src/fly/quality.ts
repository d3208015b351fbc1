/** How much the Fly view draws, for graphics cards from none to good. */

import type { StreamConfig } from "terrain-kit";

export interface Quality {
  chunks: StreamConfig;
  /** The most device pixels to a CSS pixel. */
  pixelRatio: number;
  /** The metres within which things cast shadows. */
  shadowReach: number;
  /** Whether water mirrors the land, for which that is drawn twice. */
  hasMirror: boolean;
  /** Whether edges are smoothed, and waves and clouds move while the eye does not. */
  isLively: boolean;
}

export const QUALITIES = {
  low: {
    chunks: { cell: 4, cells: 32, detail: 0.6, plants: 0.3 },
    pixelRatio: 1,
    shadowReach: 0,
    hasMirror: false,
    isLively: false,
  },
  medium: {
    chunks: { cell: 2, cells: 32, plants: 0.6 },
    pixelRatio: 1.5,
    shadowReach: 250,
    hasMirror: false,
    isLively: true,
  },
  high: { chunks: {}, pixelRatio: 2, shadowReach: 600, hasMirror: true, isLively: true },
} satisfies Record<string, Quality>;

export type QualityName = keyof typeof QUALITIES;

/** Low where WebGL has no graphics card behind it, and medium on a phone or a tablet. */
export function likelyQuality(): QualityName {
  const probe = document.createElement("canvas").getContext("webgl2");
  if (!probe) throw new Error("this browser has no WebGL 2");
  // Chromium hides the renderer's name unless it is asked in the old way, which Firefox warns of.
  let name = String(probe.getParameter(probe.RENDERER));
  const unmasked = name === "WebKit WebGL" && probe.getExtension("WEBGL_debug_renderer_info");
  if (unmasked) name = String(probe.getParameter(unmasked.UNMASKED_RENDERER_WEBGL));
  probe.getExtension("WEBGL_lose_context")?.loseContext();
  if (/swiftshader|llvmpipe|software|basic render/i.test(name)) return "low";
  return matchMedia("(pointer: coarse)").matches ? "medium" : "high";
}
