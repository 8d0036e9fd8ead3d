/** A diagram of so few nodes has room to spread them out. */
const FEW_NODES = 5;

/**
 * Gives each node of the whole run a position and each link a bend, once, so that nothing ever moves.
 * Arrows run from left to right, unless the text would be small and from top to bottom it is larger.
 * @param {Box[]} nodes @param {Link[]} links @param {number} gap @param {number} width @param {number} height
 */
function arrange(nodes, links, gap, width, height) {
  /** @param {Box[]} boxes @param {number} room @param {number[]} space */
  const attempt = (boxes, room, [along, across]) => {
    const size = placeNodes(boxes, links, room, along / Math.max(1, across));
    return { boxes, zoom: Math.min(along / size.width, across / size.height) };
  };
  const flat = attempt(nodes.map((node) => ({ ...node })), gap, [width, height]);
  const upright = attempt(nodes.map((node) => ({ ...node, width: node.height, height: node.width + 30 })), 60, [height, width]);
  const isUpright = flat.zoom < 0.75 && upright.zoom > 1.2 * flat.zoom;
  const { boxes } = isUpright ? upright : flat;
  const at = Object.fromEntries(boxes.map((box) => [box.id, box.position]));
  const pairs = new Set(links.map(({ from, to }) => from + to));
  for (const link of links) {
    link.bend = pairs.has(link.to + link.from) ? 45 : (isUpright ? -1 : 1) * bendAround(at[link.from], at[link.to], boxes);
  }
  for (const node of nodes) {
    const { x, y } = at[node.id];
    node.position = isUpright ? { x: y, y: x } : { x, y };
  }
}

/**
 * Places nodes in columns along the arrows, stretched to a shape, and returns the size that they need.
 * @param {Box[]} nodes @param {Link[]} allLinks @param {number} gap @param {number} aspect
 */
function placeNodes(nodes, allLinks, gap, aspect) {
  const links = oneWay(nodes, allLinks);
  const out = groupBy(links, (link) => link.from);
  const into = groupBy(links, (link) => link.to);
  /** @type {Map<string, number>} */
  const column = new Map();
  const open = new Set();
  /** @param {string} id @returns {number} */
  const columnOf = (id) => {
    if (!open.has(id)) {
      open.add(id);
      column.set(id, (into.get(id) || []).reduce((most, link) => Math.max(most, columnOf(link.from) + 1), 0));
    }
    return column.get(id) ?? -1;
  };
  nodes.forEach((node) => columnOf(node.id));
  const columns = [...groupBy(nodes, (node) => columnOf(node.id))].sort((a, b) => a[0] - b[0]).map(([, its]) => its);

  /** @template Item @param {Item[]} items @param {(item: Item) => number} measure */
  const total = (items, measure) => items.reduce((sum, item) => sum + measure(item), 0);
  /** @param {Box[]} its */
  const widthOf = (its) => Math.max(...its.map((node) => node.width));
  const needed = {
    width: total(columns, widthOf) + gap * (columns.length - 1),
    height: Math.max(...columns.map((its) => total(its, (node) => node.height + (nodes.length <= FEW_NODES ? 50 : 14)))),
  };
  const height = Math.max(needed.height, Math.min(needed.width / aspect, 1.8 * needed.height));
  const wider = Math.min(160, Math.max(0, height * aspect - needed.width) / Math.max(1, columns.length - 1));

  /** @type {Record<string, number>} */
  const y = {};
  /** @param {Box[]} its */
  const stack = (its) => {
    const space = (height - total(its, (node) => node.height)) / its.length;
    let top = space / 2;
    for (const node of its) {
      y[node.id] = top + node.height / 2;
      top += node.height + space;
    }
  };
  /** @param {Box} node */
  const pull = (node) => {
    const others = [...(into.get(node.id) || []).map((link) => link.from), ...(out.get(node.id) || []).map((link) => link.to)];
    return others.length === 0 ? height : total(others, (id) => y[id]) / others.length;
  };
  /** @param {Box} node */
  const rank = (node) => (into.get(node.id)?.[0].label ?? "") + " " + node.name;
  columns.forEach((its) => stack(its.sort((a, b) => naturally(rank(a), rank(b)))));
  for (let sweep = 0; sweep < 8; sweep++) {
    for (const its of columns) {
      const wanted = Object.fromEntries(its.map((node) => [node.id, pull(node)]));
      stack(its.sort((a, b) => wanted[a.id] - wanted[b.id]));
    }
  }
  // A few leaves at the end of a deep tree stay beside their parent.
  const leaves = columns[columns.length - 1];
  if (columns.length > 3 && leaves.length <= 3 && new Set(leaves.flatMap((node) => (into.get(node.id) ?? []).map((link) => link.from))).size === 1) {
    let top = pull(leaves[0]) - total(leaves, (node) => node.height + 20) / 2;
    for (const node of leaves) {
      y[node.id] = top + 10 + node.height / 2;
      top += node.height + 20;
    }
  }
  let left = 0;
  for (const its of columns) {
    its.forEach((node) => (node.position = { x: left + widthOf(its) / 2, y: y[node.id] }));
    left += widthOf(its) + gap + wider;
  }
  return needed;
}

/**
 * Of two opposite links, keeps the one that leads away from where the arrows start.
 * @param {Box[]} nodes @param {Link[]} links
 */
function oneWay(nodes, links) {
  const out = groupBy(links, (link) => link.from);
  const reached = new Set(links.map((link) => link.to));
  const order = new Set(nodes.map((node) => node.id).filter((id) => !reached.has(id)));
  const spread = () => order.forEach((id) => (out.get(id) || []).forEach((link) => order.add(link.to)));
  spread();
  for (const { id } of nodes) {
    if (!order.has(id)) {
      order.add(id);
      spread();
    }
  }
  const place = Object.fromEntries([...order].map((id, index) => [id, index]));
  const pairs = new Set(links.map(({ from, to }) => from + to));
  return links.filter(({ from, to }) => !pairs.has(to + from) || place[from] < place[to]);
}

/**
 * How far an arrow must bend to pass the nodes between its ends.
 * @param {Point} from @param {Point} to @param {Box[]} nodes
 */
function bendAround(from, to, nodes) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const between = nodes.filter(({ position: { x } }) => (x - from.x) * (x - to.x) < 0);
  /** @param {number} bend @param {Box} node @param {number} x */
  const distance = (bend, node, x) => {
    const t = (x - from.x) / dx;
    return Math.abs(from.y + t * dy + (2 * t * (1 - t) * bend * length) / dx - node.position.y) - node.height / 2;
  };
  /** @param {number} bend */
  const clearance = (bend) =>
    Math.min(8, ...between.flatMap((node) => [-0.5, 0, 0.5].map((side) => distance(bend, node, node.position.x + side * node.width))));
  const bends = [0, 30, -30, 60, -60, 90, -90, 130, -130, 180, -180];
  return bends.reduce((best, bend) => (clearance(bend) > clearance(best) + 1 ? bend : best));
}
