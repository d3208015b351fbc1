/** A recipe as people type it, which is also how an address and a command hold it. */

import type { Recipe } from "terrain-kit";

/** The text of each setting that was given, by its path, as `--set` takes it. */
export type Draft = Readonly<Record<string, string>>;

/** Empty text restores the default. */
export function withSetting(draft: Draft, path: string, text: string): Draft {
  return text.trim() === "" ? without(draft, path) : { ...draft, [path]: text };
}

/** The draft without those settings, or any that lie within them. */
export function without(draft: Draft, ...paths: string[]): Draft {
  const kept = Object.entries(draft).filter(([own]) => !paths.some((it) => isWithin(own, it)));
  return Object.fromEntries(kept);
}

export function isWithin(path: string, table: string): boolean {
  return path === table || path.startsWith(`${table}.`) || path.startsWith(`${table}[`);
}

export function toRecipe(draft: Draft): Recipe {
  // With no prototype, a key such as `__proto__` is only an unknown setting.
  const newTable = () => Object.create(null) as Record<string, unknown>;
  const recipe = newTable();
  for (const [path, text] of Object.entries(draft)) {
    const keys = path.split(".", 16);
    let table = recipe;
    for (const [depth, key] of keys.entries()) {
      const isLast = depth === keys.length - 1;
      if (isLast ? key in table : typeof table[key] === "string") {
        throw new Error(`${key} is given both whole and in parts`);
      }
      if (isLast) table[key] = text;
      else table = (table[key] ??= newTable()) as Record<string, unknown>;
    }
  }
  return recipe as Recipe;
}

export function valueAt(recipe: unknown, path: string): unknown {
  const within = (table: unknown, key: string) => (table as Record<string, unknown> | null)?.[key];
  return path.split(".").reduce(within, recipe) ?? undefined;
}

/** A value of a resolved recipe as a draft holds it. */
export function toText(value: unknown): string {
  if (value === undefined) return "";
  if (typeof value === "string") return value;
  const isPlain = (item: unknown) =>
    typeof item === "number" || (typeof item === "string" && /^[\w-]+$/.test(item));
  const isPlainList = Array.isArray(value) && value.length > 0 && value.every(isPlain);
  return isPlainList ? value.join(",") : JSON.stringify(value);
}

/** The part of an address from `#` on, which a browser sends to no server. */
export function toLink(draft: Draft): string {
  const encode = (text: string) =>
    new URLSearchParams({ "": text }).toString().slice(1).replaceAll("%2C", ",");
  const entries = Object.entries(draft);
  return `#${entries.map(([path, text]) => `${encode(path)}=${encode(text)}`).join("&")}`;
}

export function fromLink(link: string): Draft {
  return Object.fromEntries(new URLSearchParams(link.replace(/^#/, "")));
}

/** The words of the `terrain` command that makes the same map. */
export function toCommand(draft: Draft, latestRevision: number): string[] {
  // A command's defaults are a random seed and the latest revision; a recipe's are 0 and 1.
  const { kind = "", seed = "0", revision = "1", ...given } = draft;
  const settings = Number(revision) === latestRevision ? given : { revision, ...given };
  return [
    "terrain",
    kind,
    ...(seed.startsWith("-") ? [`--seed=${seed}`] : ["--seed", seed]),
    ...Object.entries(settings).flatMap(([path, text]) => ["--set", `${path}=${text}`]),
  ];
}

/** One line for a POSIX shell, in which no word can be more than a word. */
export function toShell(words: string[]): string {
  const quote = (word: string) =>
    /^[\w.,=/+:-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
  return words.map(quote).join(" ");
}
