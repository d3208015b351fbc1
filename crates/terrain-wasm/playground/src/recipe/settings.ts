/** What each setting may hold, read from the JSON Schema of its kind. */

/** As much of JSON Schema as recipes use. */
export interface Schema {
  type?: string | string[];
  description?: string;
  const?: unknown;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  minItems?: number;
  maxItems?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  oneOf?: Schema[];
  anyOf?: Schema[];
}

export interface Choice {
  name: string;
  help: string;
}

export interface Range {
  isWhole: boolean;
  min: number | undefined;
  max: number | undefined;
}

export type Shape =
  | { is: "number"; range: Range }
  | { is: "numbers"; range: Range; length: number }
  | { is: "flag" }
  | { is: "name" | "names"; choices: Choice[] }
  | { is: "table"; settings: Setting[] }
  | { is: "list" | "other" };

export interface Setting {
  path: string;
  name: string;
  help: string;
  shape: Shape;
  /** What it is when even a resolved recipe leaves it out, as that does with erosion that is off. */
  unwritten: number | undefined;
}

/** The keys that every recipe has, beside its settings. */
export const COMMON_KEYS = ["kind", "revision", "seed"];

export function readSettings(schema: Schema, prefix = ""): Setting[] {
  return Object.entries(schema.properties ?? {})
    .filter(([name]) => !COMMON_KEYS.includes(prefix + name))
    .map(([name, own]) => {
      const path = prefix + name;
      const unwritten = own.default === 0 ? 0 : undefined;
      return { path, name, help: help(own), shape: readShape(own, path), unwritten };
    });
}

/** The settings that hold values, from within any tables. */
export function leaves(settings: Setting[]): Setting[] {
  return settings.flatMap((it) => (it.shape.is === "table" ? leaves(it.shape.settings) : [it]));
}

function readShape(schema: Schema, path: string): Shape {
  // Every setting may be left out, so null says nothing.
  const cases = (schema.oneOf ?? schema.anyOf ?? []).filter(({ type }) => type !== "null");
  const [first] = cases;
  if (first) {
    if (cases.every((it) => typeof it.const === "string")) {
      return {
        is: "name",
        choices: cases.map((it) => ({ name: String(it.const), help: help(it) })),
      };
    }
    return cases.length === 1 ? readShape(first, path) : { is: "other" };
  }
  const type = [schema.type ?? []].flat().filter((name) => name !== "null");
  switch (type.join()) {
    case "integer":
    case "number":
      return {
        is: "number",
        range: { isWhole: type[0] === "integer", min: schema.minimum, max: schema.maximum },
      };
    case "boolean":
      return { is: "flag" };
    case "array":
      return readList(schema, readShape(schema.items ?? {}, path));
    case "object":
      return schema.properties
        ? { is: "table", settings: readSettings(schema, `${path}.`) }
        : { is: "other" };
    default:
      return { is: "other" };
  }
}

function readList({ minItems, maxItems }: Schema, item: Shape): Shape {
  const length = minItems === maxItems ? minItems : undefined;
  if (item.is === "number" && length) return { is: "numbers", range: item.range, length };
  if (item.is === "name" && !length) return { is: "names", choices: item.choices };
  return { is: "list" };
}

/** The first paragraph of a doc comment, on one line and without its Markdown. */
function help({ description = "" }: Schema): string {
  const paragraph = description.split("\n\n", 1).join().replaceAll("\n", " ");
  return paragraph.replace(/\[(`[^`]*`)\](\([^)]*\))?/g, "$1").replaceAll("`", "");
}
