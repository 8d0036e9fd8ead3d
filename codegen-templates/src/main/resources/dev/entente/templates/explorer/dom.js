// Every text from the run reaches the page as a text node, through this function.
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter((child) => child !== null && child !== false));
  return node;
}

const byId = (id) => document.getElementById(id);
const note = (text) => element("p", { class: "note" }, text);
const naturally = new Intl.Collator("en", { numeric: true }).compare;

function table(headings, rows) {
  const head = element("tr", {}, headings.map((text) => element("th", { scope: "col" }, text)));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, rows));
}

// A mark that needs no colour to be read.
function badge(kind, text) {
  const sign = { good: "✓", bad: "✕", gained: "+", lost: "−", open: "○" }[kind];
  return element("span", { class: "badge " + kind }, sign + " " + text);
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
