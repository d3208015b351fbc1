/** Messages that belong to no one control. */

import { byId } from "./dom.js";

const notice = byId("notice", HTMLElement);
const toast = byId("toast", HTMLElement);
let toastTimer: number | undefined;

byId("dismiss", HTMLButtonElement).addEventListener("click", () => warn(""));

/** Shows a message over the map until it is dismissed or replaced. An empty one clears it. */
export function warn(message: string): void {
  notice.hidden = message === "";
  byId("notice-text", HTMLElement).textContent = message;
}

export async function copy(text: string, name: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast.textContent = `Copied the ${name}`;
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    toast.textContent = `This browser does not let the page copy the ${name}`;
  }
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (toast.textContent = ""), 2500);
}
