/** What an arena was made of, and overlays that show where. */

import type { Point } from "terrain-kit";

import { element, spaced, titled } from "../dom.js";
import { cornersOf, type Mark } from "../stage/marks.js";
import type { Arena } from "../worker/protocol.js";

/** The colours of the library's own plan of an arena. */
const [BLUE, RED, GOLD, PURPLE, ORANGE] = ["#1f62c9", "#cf2f28", "#a87400", "#7b3f98", "#c95f00"];

const CORNERS: Record<string, string> = {
  TL: "north-west",
  TR: "north-east",
  BL: "south-west",
  BR: "south-east",
};

export const OVERLAYS: Record<string, (arena: Arena) => Mark[]> = {
  corridors: ({ corridorRuns }) => [
    { shapes: corridorRuns.map(cornersOf), color: GOLD, fill: "rgb(255 214 64 / 0.55)", width: 0 },
  ],
  routes: ({ stats }) =>
    stats.routes.flatMap((routes, team) => {
      if (!routes) return [];
      const color = team === 0 ? BLUE : RED;
      const through = (cells: Point[]) => [cells.map(([x, y]): Point => [x + 0.5, y + 0.5])];
      return [
        { shapes: through(routes.other), color, width: 2, dashes: [6, 5] },
        { shapes: through(routes.shortest), color, width: 3 },
      ];
    }),
  spawns: ({ spawns: [blue, red], objective }) => [
    area(blue, BLUE, "Blue"),
    area(red, RED, "Red"),
    area(objective, GOLD, "Objective"),
  ],
  landmarks: ({ landmarks }) => landmarks.map(({ id, bbox }) => area(bbox, PURPLE, titled(id))),
  repairs: ({ fixups }) => fixups.map(({ bbox, remedy }) => area(bbox, ORANGE, titled(remedy))),
};

function area(rect: Arena["objective"], color: string, label: string): Mark {
  return { shapes: [cornersOf(rect)], color, fill: `${color}40`, width: 2, label };
}

export function arenaFacts(arena: Arena): HTMLElement {
  const { seed, template, variant, biomes, landmarks, stats, fixups } = arena;
  const corner = (code: string) => CORNERS[code] ?? code;
  const spawn = (team: number, name: string, code: string): Line => {
    const length = stats.routes[team]?.length;
    return [name, corner(code) + (length === undefined ? "" : `, ${length} steps`)];
  };
  const entries: [string, Line[]][] = [
    ["Seed", [[String(seed)]]],
    ["Flip", [[spaced(variant.transform)]]],
    ["Corridors", [[spaced(template)]]],
    ["Biomes", Object.entries(biomes).map(([code, name]) => [spaced(name), corner(code)])],
    ["Spawns", [spawn(0, "blue", variant.spawn.blue), spawn(1, "red", variant.spawn.red)]],
    ["Landmarks", landmarks.length > 0 ? [[landmarks.map(({ id }) => spaced(id)).join(", ")]] : []],
    ["Repairs", fixups.map(({ remedy, rule, cells }) => [remedy, `${cells} cells, for ${rule}`])],
  ];
  const line = ([text, aside]: Line) =>
    element("dd", {}, text, aside && element("i", {}, ` ${aside}`));
  const rows = entries.map(([name, lines]) =>
    element("div", {}, element("dt", {}, name), ...(lines.length > 0 ? lines : NONE).map(line)),
  );
  return element("dl", { class: "facts" }, ...rows);
}

type Line = [text: string, aside?: string];

const NONE: Line[] = [["none"]];
