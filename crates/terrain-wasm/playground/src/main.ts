/** The playground's entry. It learns what there is to make from the library, and knows no more. */

import { byId, messageOf } from "./dom.js";
import { Page } from "./page.js";
import { Remote } from "./worker/remote.js";

const remote = new Remote();
try {
  new Page(remote, await remote.call("catalogue")).openAddress();
} catch (error) {
  const needs = "It needs a browser with WebAssembly SIMD.";
  byId("loading", HTMLElement).textContent =
    `The playground cannot start: ${messageOf(error)}. ${needs}`;
  byId("stage", HTMLElement).ariaBusy = "false";
}
