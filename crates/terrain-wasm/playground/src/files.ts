/** Taking a file from the Open button, or from a drop anywhere on the page. */

import { byId, messageOf } from "./dom.js";
import { warn } from "./notices.js";

/** A map takes several times the size of its file while it is read. */
const MOST_MEBIBYTES = 128;

export function acceptFiles(open: (file: File) => void): void {
  const picker = byId("file", HTMLInputElement);
  const target = byId("drop", HTMLElement);
  const take = (file: File | undefined) => {
    if (!file) return;
    snapshot(file).then(open, (error: unknown) =>
      warn(`${file.name} was not opened: ${messageOf(error)}`),
    );
  };

  byId("open", HTMLButtonElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    take(picker.files?.[0]);
    picker.value = "";
  });
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.hidden = false;
  });
  target.addEventListener("dragleave", () => (target.hidden = true));
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (file) event.preventDefault();
    target.hidden = true;
    take(file);
  });
}

/** A copy in memory, since the file may be edited on disk while its map is on show. */
async function snapshot(file: File): Promise<File> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) {
    throw new Error(`it is over ${MOST_MEBIBYTES} MiB; the terrain command can open it`);
  }
  return new File([await file.arrayBuffer()], file.name);
}
