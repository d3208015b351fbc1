/** What there is to make. */

import { about, schema } from "terrain-kit";

import { heightsSchema } from "./heights.js";
import { HEIGHTS, type Catalogue } from "./protocol.js";

export function catalogue(): Catalogue {
  const offer = about();
  const schemas = Object.fromEntries(offer.kinds.map(({ name }) => [name, schema(name)]));
  return { about: offer, schemas: { ...schemas, [HEIGHTS]: heightsSchema() } };
}
