// Makes elements. A string always becomes a text node, so nothing that a user wrote is ever read as markup.

export const byId = (id) => document.getElementById(id);

/** `h("td.cell", {colspan: 2, onclick}, …children)`. The attributes may be left out. */
export const h = (selector, ...rest) => build((tag) => document.createElement(tag), selector, rest);

export const svg = (selector, ...rest) =>
  build((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag), selector, rest);

function build(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const element = create(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  return fill(element, rest);
}

/** Replace the children. Lists are flattened, and `false`, `null` and `undefined` are left out. */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child !== false && child != null) element.append(child);
  }
  return element;
}

export const button = (label, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, label);

/** Call `then` once the element is in the page and has its size. */
export function whenShown(element, then) {
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) return;
    observer.disconnect();
    requestAnimationFrame(() => element.isConnected && then());
  });
  observer.observe(element);
}

/**
 * Scroll `box` just enough to show `target`, clear of what is pinned at its left and at its top, in pixels.
 * `scrollIntoView` would move the whole page as well.
 */
export function scrollWithin(box, target, pinnedLeft = 0, pinnedTop = 0) {
  const margin = 48;
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  const shift = (before, after) => (before < margin ? before - margin : Math.max(0, margin - after));
  box.scrollBy(
    shift(inner.left - outer.left - pinnedLeft, outer.right - inner.right),
    shift(inner.top - outer.top - pinnedTop, outer.bottom - inner.bottom),
  );
}
