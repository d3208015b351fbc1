/** Making elements. A string is always added as text, so nothing from a link or a file is markup. */

type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(withAttributes(document.createElement(tag), attributes), ...children);
}

export function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(withAttributes(node, attributes), ...children);
}

/** Sets attributes, of which `true` stands alone and `false` is taken away. */
export function withAttributes<Target extends Element>(node: Target, all: Attributes): Target {
  for (const [name, value] of Object.entries(all)) {
    if (value === false || value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : String(value));
  }
  return node;
}

/** Replaces the children of `parent`. */
export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

/** One of the symbols in `index.html`. */
export function icon(name: string): SVGSVGElement {
  return shape("svg", { "aria-hidden": "true" }, shape("use", { href: `#i-${name}` }));
}

export function button(
  attributes: Attributes,
  act: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const node = element("button", { type: "button", ...attributes }, ...children);
  node.addEventListener("click", act);
  return node;
}

export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const node = document.getElementById(id);
  if (node instanceof type) return node;
  throw new Error(`the page has no ${type.name} called ${id}`);
}

/** A name such as `max_level` as a label. */
export function titled(name: string): string {
  return capitalized(spaced(name));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function spaced(name: string): string {
  return name.replaceAll("_", " ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
