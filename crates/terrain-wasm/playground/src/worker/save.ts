/** A map as one file to download. */

import { zipSync } from "fflate";
import type { OutputOptions } from "terrain-kit";

import { make } from "./maps.js";
import type { Saved, Source } from "./protocol.js";

export async function save(source: Source, name: string, options: OutputOptions): Promise<Saved> {
  const world = await make(source);
  const { files, importSettings } = world.toFiles(name, options);
  world.free();

  const [first] = files;
  if (first && files.length === 1)
    return { file: new File([first.bytes], first.name), importSettings };
  const members = Object.fromEntries(files.map((file) => [file.name, file.bytes]));
  const archive = zipSync(members, { level: 1 });
  return { file: new File([archive], `${name}.zip`), importSettings };
}
