/**
 * Every text from the run reaches the page as a text node, through this function.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined | ((event: Event) => void)>} attributes
 * @param {...Child} children
 */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.replace(/^on/, ""), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, String(value));
  }
  fill(node, children);
  return node;
}

/** @param {Element} node @param {...Child} children */
function fill(node, ...children) {
  /** @param {Child} child @returns {(Node | string)[]} */
  const flat = (child) => (Array.isArray(child) ? child.flatMap(flat) : child ? [child] : []);
  node.replaceChildren(...flat(children));
}

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));
/** @param {string} text */
const note = (text) => element("p", { class: "note" }, text);
const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** @param {string[]} headings @param {Child} rows */
function table(headings, rows) {
  const head = element("tr", {}, headings.map((text) => element("th", { scope: "col" }, text)));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, rows));
}

const SIGNS = { good: "✓", bad: "✕", gained: "+", lost: "−", changed: "~", open: "○", doubt: "!" };

/**
 * A mark that needs no colour to be read.
 * @param {keyof typeof SIGNS} kind @param {string} text
 */
function badge(kind, text) {
  return element("span", { class: "badge " + kind }, SIGNS[kind] + " " + text);
}

/**
 * @template Item, Key
 * @param {Item[]} items @param {(item: Item) => Key} keyOf
 */
function groupBy(items, keyOf) {
  /** @type {Map<Key, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** @param {string} text */
function clipped(text) {
  const line = text.replace(/\s+/g, " ");
  return line.length > 36 ? line.slice(0, 35) + "…" : line;
}
