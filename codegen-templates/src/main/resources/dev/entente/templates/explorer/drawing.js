const MOST_NODES = 300;
const MOST_CONTENTS = 8;

// What one diagram ever shows: its nodes, and one line for all arrows between two of them.
// Arrows that only ever lead from actors to things would crowd the picture, so their ends are listed in the node.
class Drawing {
  constructor(keys) {
    const arrows = keys.filter(([, , to]) => to.length > 0);
    const sources = new Set(arrows.map(([, from]) => from[0]));
    const byLabel = groupBy(arrows, (key) => key[3]);
    const endsAtThings = (label) => byLabel.get(label).every(([, from, to]) => !from[1] && to[1] && !sources.has(to[0]));
    const inner = [...byLabel.keys()].filter(endsAtThings);
    this.inner = inner.length < byLabel.size ? inner : [];
    this.labels = [...byLabel.keys()].filter((label) => !this.inner.includes(label));
    this.nodes = new Map();
    this.links = new Map();
    this.isCut = false;
    keys.forEach((key) => this.add(key));
  }

  add([, from, to, label]) {
    const source = this.node(from);
    if (!source || to.length === 0) return;
    if (this.inner.includes(label)) {
      source.contents.push(this.content(to[0], label));
    } else if (this.node(to)) {
      this.links.set(source.id + this.node(to).id, { from: source.id, to: this.node(to).id, label });
    }
  }

  node([name, thing]) {
    if (!this.nodes.has(name) && this.nodes.size < MOST_NODES) {
      this.nodes.set(name, { id: "n" + this.nodes.size, name, thing, contents: [] });
    }
    this.isCut ||= !this.nodes.has(name);
    return this.nodes.get(name);
  }

  idOf([name]) {
    return this.nodes.has(name) ? this.nodes.get(name).id : "";
  }

  content(name, label) {
    return this.inner.length > 1 ? label + ": " + name : name;
  }

  // The text of a node that now holds some things.
  caption(node, lines) {
    const more = lines.length > MOST_CONTENTS ? ["and " + (lines.length - MOST_CONTENTS + 1) + " more"] : [];
    const shown = [...lines.slice(0, MOST_CONTENTS - more.length), ...more];
    return [node.name, ...shown].map(clipped).join("\n");
  }

  // A node has room for all that it ever holds.
  size(node) {
    const longest = Math.max(clipped(node.name).length, ...node.contents.slice(0, 100).map((line) => clipped(line).length + 2));
    return { width: 8 * longest + 26, height: 34 + 16 * Math.min(node.contents.length, MOST_CONTENTS) };
  }
}

function clipped(text) {
  const line = text.replace(/\s+/g, " ");
  return line.length > 36 ? line.slice(0, 35) + "…" : line;
}
