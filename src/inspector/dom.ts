// Names come from users and from files, so they reach the page only as text and attributes.

type Attributes = Record<string, string | number>;
type Child = Node | string;

function fill<T extends HTMLElement | SVGElement>(node: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    // A content security policy may forbid the attribute, but not the object.
    if (name === 'style') node.style.cssText = String(value);
    else node.setAttribute(name, String(value));
  }
  node.append(...children);
  return node;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}
