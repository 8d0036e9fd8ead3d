const MOST_NODES = 300;
const MOST_CONTENTS = 8;

/** @typedef {{ id: string, name: string, shape: End[1], contents: string[] }} DrawnNode */

// What one diagram ever shows: its nodes, and one line for all arrows between two of them.
// Arrows that only ever lead from actors to things would crowd the picture, so their ends are listed in the node.
class Drawing {
  /** @param {ArrowKey[]} keys @param {End[]} further nodes to draw though no arrow touches them */
  constructor(keys, further) {
    const arrows = keys.filter(([, , to]) => to.length > 0);
    const sources = new Set(arrows.map(([, from]) => from[0]));
    const byLabel = groupBy(arrows, (key) => key[3]);
    const inner = [...byLabel]
      .filter(([, its]) => its.every(([, from, to]) => from[1] === "actor" && to.length === 2 && to[1] === "thing" && !sources.has(to[0])))
      .map(([label]) => label);
    const ends = new Set(further.map(([name]) => name));
    const isWanted = arrows.some(([, , to, label]) => inner.includes(label) && to.length === 2 && ends.has(to[0]));
    this.inner = !isWanted && (inner.length < byLabel.size || further.length > 0) ? inner : [];
    this.labels = [...byLabel.keys()].filter((label) => !this.inner.includes(label));
    /** @type {Map<string, DrawnNode>} */
    this.nodes = new Map();
    /** @type {Map<string, Link>} */
    this.links = new Map();
    this.isCut = false;
    keys.forEach((key) => this.add(key));
    further.forEach((end) => this.node(end));
  }

  /** @param {ArrowKey} key */
  add(key) {
    const [, from, to, label] = key;
    const source = this.node(from);
    const target = to.length === 2 && !this.isInner(key) ? this.node(to) : undefined;
    if (source && target) this.links.set(source.id + target.id, { from: source.id, to: target.id, label, bend: 0 });
    else if (source && this.isInner(key) && this.content(key)) source.contents.push(this.content(key));
  }

  /** @param {End} end */
  node([name, shape]) {
    if (!this.nodes.has(name) && this.nodes.size < MOST_NODES) {
      this.nodes.set(name, { id: "n" + this.nodes.size, name, shape, contents: [] });
    }
    this.isCut ||= !this.nodes.has(name);
    return this.nodes.get(name);
  }

  /**
   * Whether an arrow is written into its source, and not drawn.
   * @param {ArrowKey} key
   */
  isInner([, , to, label]) {
    return to.length === 0 || this.inner.includes(label);
  }

  /**
   * The ids of the nodes that an arrow is drawn at: one or two.
   * @param {ArrowKey} key
   */
  idsOf(key) {
    return (this.isInner(key) ? [key[1]] : [key[1], key[2]]).map(([name = ""]) => this.nodes.get(name)?.id ?? "");
  }

  /** @param {ArrowKey} key */
  content([, , to, label]) {
    return to.length === 0 ? label : this.inner.length > 1 ? label + ": " + to[0] : to[0];
  }

  /**
   * The text of a node that now holds some things.
   * @param {string} name @param {string[]} lines
   */
  caption(name, lines) {
    const more = lines.length > MOST_CONTENTS ? ["and " + (lines.length - MOST_CONTENTS + 1) + " more"] : [];
    return [name, ...lines.slice(0, MOST_CONTENTS - more.length), ...more].map(clipped).join("\n");
  }

  /**
   * A node has room for all that it ever holds.
   * @param {DrawnNode} node @returns {Box}
   */
  box({ id, name, shape, contents }) {
    const longest = Math.max(clipped(name).length, ...contents.slice(0, 100).map((line) => clipped(line).length + 1));
    const width = 8 * longest + (shape === "goal" ? 44 : 26);
    return { id, name, width, height: 34 + 16 * Math.min(contents.length, MOST_CONTENTS), position: { x: 0, y: 0 } };
  }
}
