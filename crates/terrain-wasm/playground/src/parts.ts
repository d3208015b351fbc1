/** Loads the library's module in the parts that xtask's `split` has cut it into. */

import { init } from "terrain-kit";

import loadFirst from "../../wasm/terrain.js";

/** The address of each part but the first. A file's name starts with the number of its part. */
const ADDRESSES = new Map(
  Object.entries(
    import.meta.glob<string>(["./*.wasm", "!./0-*"], {
      base: "../../wasm/parts",
      query: "?url",
      import: "default",
      eager: true,
    }),
  ).map(([file, address]) => [parseInt(file.slice("./".length)), address]),
);

/**
 * `(module (func (export "f") (import "m" "f") (param i32)))`. A table takes no function of
 * JavaScript's until it has been through a module.
 */
// prettier-ignore
const WRAPPER = Uint8Array.of(
  0, 0x61, 0x73, 0x6d, 1, 0, 0, 0,
  1, 5, 1, 0x60, 1, 0x7f, 0,
  2, 7, 1, 1, 0x6d, 1, 0x66, 0, 0,
  7, 5, 1, 1, 0x66, 0, 0,
);

/** A part could not be fetched, which cuts short the call that needed it. */
export class MissingPart extends Error {
  override message = "a part of the generators did not load; check the connection and try again";
}

/** The first part's exports, which the others import. */
let first: WebAssembly.Exports | undefined;
const loaded = new Set<number>();

/** Loads the first part, and any other in the middle of the call that needs it. Only a worker may. */
export async function initOnDemand(): Promise<void> {
  if (first) return;
  const exports = (await loadFirst()) as unknown as WebAssembly.Exports;
  const { instance } = await WebAssembly.instantiate(WRAPPER, { m: { f: loadNow } });
  (exports["links"] as WebAssembly.Table).set(0, instance.exports["f"]);
  await init();
  first = exports;
}

/** Loads every part. That is for the page's own thread, which must never block. */
export async function initWhole(): Promise<void> {
  await initOnDemand();
  const missing = [...ADDRESSES].filter(([part]) => !loaded.has(part));
  await Promise.all(
    missing.map(async ([part, address]) => {
      const response = await fetch(address);
      if (!response.ok) throw new MissingPart();
      await WebAssembly.instantiate(await response.arrayBuffer(), { first: first ?? {} });
      loaded.add(part);
    }),
  );
}

/** A call in the module cannot be put off, so this blocks until the part is there. */
function loadNow(part: number): void {
  if (loaded.has(part)) return;
  const request = new XMLHttpRequest();
  request.open("GET", ADDRESSES.get(part) ?? "", false);
  request.responseType = "arraybuffer";
  let module: WebAssembly.Module;
  try {
    request.send();
    // The text of a server's error does not compile.
    module = new WebAssembly.Module(request.response as ArrayBuffer);
  } catch (cause) {
    throw new MissingPart(undefined, { cause });
  }
  new WebAssembly.Instance(module, { first: first ?? {} });
  loaded.add(part);
}
