// One diagram: the picture, and below it its problems and changes in words.
class DiagramView {
  /** @param {string} title @param {Channel<ArrowKey>} channel @param {boolean} isCut @param {Sketch} [sketch] lets a person draw arrows */
  constructor(title, channel, isCut, sketch) {
    this.title = title;
    this.channel = channel;
    this.sketch = sketch;
    const keys = channel.keys.filter((key) => key[0] === title);
    this.drawing = new Drawing(keys, sketch?.nodes ?? []);
    this.canvas = element("div", { class: "canvas", role: "img", "aria-label": title + ", listed below" });
    this.canvas.dataset.empty = sketch ? "Nothing to draw yet. Pick an operation above, and complete its sentence." : "There is nothing to draw in this run.";
    this.below = element("div", { class: "below" });
    /** @type {Graph | undefined} */
    this.graph = undefined;
    this.resizing = new ResizeObserver(() => this.fit());
    const { labels, inner, nodes } = this.drawing;
    this.isLabelled = labels.length > 1 || sketch !== undefined;
    const shapes = new Set([...nodes.values()].map((node) => node.shape));
    const names = { actor: "actor", goal: "goal", thing: "resource" };
    this.node = element("div", { class: "diagram" },
      element("p", { class: "legend" },
        shapes.has("goal") && [...shapes].sort().map((shape) => element("span", {}, element("i", { class: "shape " + shape }), names[shape])),
        !this.isLabelled && labels.length === 1 && element("span", {}, element("i", {}), labels[0]),
        inner.length === 1 && element("span", {}, "▪ " + inner[0]),
        element("span", {}, element("i", { class: "thick" }), "changed in this step"),
        [...channel.changes.values()].some((list) => list.some(([number, after]) => after && channel.keys[number][0] === title)) &&
          element("span", {}, element("i", { class: "thick faulty" }), "⚠ breaks a rule"),
        (isCut || this.drawing.isCut) && element("span", {}, "Too large: only a part is drawn."),
        sketch?.controls),
      this.canvas, this.below);
  }

  start() {
    const nodes = [...this.drawing.nodes.values()];
    const boxes = nodes.map((node) => this.drawing.box(node));
    const links = [...this.drawing.links.values()];
    const longest = Math.max(0, ...this.drawing.labels.slice(0, 100).map((label) => clipped(label).length));
    const gap = (boxes.length <= FEW_NODES ? 170 : 60) + (this.isLabelled ? 5 * longest : 30);
    arrange(boxes, links, gap, this.canvas.clientWidth, this.canvas.clientHeight);
    const graph = cytoscape({
      container: this.canvas,
      layout: { name: "preset", fit: false },
      style: diagramStyle(),
      elements: [
        ...boxes.map(({ id, name, position, width, height }, index) => ({ data: { id, name, text: "", width, height }, classes: nodes[index].shape, position })),
        ...links.map(({ from, to, bend }) => ({ data: { id: from + to, source: from, target: to, text: "", bend } })),
      ],
    });
    this.graph = graph;
    this.bounds = graph.elements().boundingBox();
    this.sketch?.attach(graph, this.canvas);
    this.resizing.observe(this.canvas);
    this.fit();
    return graph;
  }

  close() {
    this.resizing.disconnect();
    this.graph?.destroy();
  }

  fit() {
    if (this.canvas.clientWidth === 0 || !this.graph || !this.bounds) return;
    this.graph.resize();
    const { x1, y1, w, h } = this.bounds;
    const zoom = Math.min(1.2, (this.graph.width() - 30) / w, (this.graph.height() - 20) / h);
    const pan = { x: this.graph.width() / 2 - zoom * (x1 + w / 2), y: this.graph.height() / 2 - zoom * (y1 + h / 2) };
    this.graph.viewport({ zoom, pan });
  }

  restyle() {
    this.graph?.style(diagramStyle());
  }

  /** @param {number} step */
  show(step) {
    // What the first step sets up is the starting point, and so is not marked as new.
    const arrows = this.channel.entriesAt(step).filter(({ key }) => key[0] === this.title)
      .map((arrow) => ({ ...arrow, added: arrow.added && step > 1 }));
    fill(this.below, this.describe(arrows));
    if (this.drawing.nodes.size === 0) return;
    const graph = this.graph ?? this.start();
    const shown = new Set(arrows.flatMap(({ key }) => this.drawing.idsOf(key)));
    if (step === this.sketch?.step) this.sketch.nodes.forEach(([name]) => shown.add(this.drawing.nodes.get(name)?.id ?? ""));
    const byPart = groupBy(arrows, ({ key }) => this.drawing.idsOf(key).join(""));
    graph.batch(() => {
      graph.elements().forEach((part) => {
        part.toggleClass("faulty", (byPart.get(part.id()) ?? []).some((arrow) => arrow.value));
      });
      graph.nodes().forEach((node) => {
        node.toggleClass("absent", !shown.has(node.id())).data("text", this.nodeText(node, byPart.get(node.id()) ?? []));
      });
      graph.edges().forEach((edge) => {
        edge.toggleClass("absent", !byPart.has(edge.id())).data("text", this.lineText(edge, byPart.get(edge.id()) ?? []));
      });
    });
  }

  /** @param {GraphNode} part @param {Entry<ArrowKey>[]} arrows */
  nodeText(part, arrows) {
    const held = arrows.filter(({ key }) => this.drawing.content(key));
    part.toggleClass("added", held.some((arrow) => arrow.added || arrow.removed));
    const lines = held.map(({ key, added, removed }) => (added ? "+ " : removed ? "− " : "▪ ") + this.drawing.content(key));
    return (part.hasClass("faulty") ? "⚠ " : "") + this.drawing.caption(part.data("name"), lines);
  }

  /** @param {GraphEdge} part @param {Entry<ArrowKey>[]} arrows */
  lineText(part, arrows) {
    const removed = arrows.every((arrow) => arrow.removed);
    const added = arrows.some((arrow) => arrow.added);
    part.toggleClass("added", added).toggleClass("removed", removed);
    const labels = arrows.filter((arrow) => removed || !arrow.removed)
      .sort((a, b) => Number(!a.value) - Number(!b.value) || naturally(a.key[3], b.key[3])).map(({ key }) => clipped(key[3]));
    const words = this.isLabelled && labels.length > 0 ? labels[0] + (labels.length > 1 ? "\nand " + (labels.length - 1) + " more" : "") : "";
    return ((part.hasClass("faulty") ? "⚠ " : removed ? "− ended " : added ? "+ " + (words ? "" : "new") : "") + words).trim();
  }

  /** @param {Entry<ArrowKey>[]} arrows @returns {Child} */
  describe(arrows) {
    /** @param {Child[]} items */
    const list = (items) => element("ul", {}, items.slice(0, 200).map((item) => element("li", {}, item)));
    const problems = [...new Set(arrows.flatMap(({ value }) => (value ? value.split("\n") : [])))];
    const links = arrows.filter(({ key }) => key[2].length > 0 || key[3] !== "");
    const standing = links.filter((arrow) => !arrow.removed).map(({ key }) => arrowInWords(key));
    return [
      list([
        ...problems.map((problem) => [badge("bad", "violated"), " ", problem]),
        ...links.filter((arrow) => arrow.added || arrow.removed).map(({ key, added, value }) => arrowChange(key, added, Boolean(value))),
      ]),
      standing.length === 0
        ? note("There are no links at this step.")
        : element("details", {}, element("summary", {}, "This diagram as text"), list(standing)),
    ];
  }
}

/**
 * A label of plain lower-case words is a verb.
 * @param {ArrowKey} key
 */
function arrowInWords([, from, to, label]) {
  if (to.length === 0) return `${from[0]}: ${label}`;
  return /^[a-z ]+$/.test(label) ? `${from[0]} ${label} ${to[0]}` : `${from[0]} → ${to[0]} (${label})`;
}

/** @param {ArrowKey} key @param {boolean} added @param {boolean} isFaulty @returns {Child} */
function arrowChange(key, added, isFaulty) {
  return [badge(isFaulty ? "bad" : added ? "gained" : "lost", added ? "new" : "ended"), " ", arrowInWords(key)];
}

/** A change is neither good nor bad, so it has the accent's colour. Red is for what breaks a rule. */
function diagramStyle() {
  /** @param {string} name */
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();
  /** @param {string} name @param {number} width */
  const line = (name, width) => ({ "line-color": colour(name), "target-arrow-color": colour(name), width });
  const text = { label: "data(text)", "text-wrap": "wrap", "font-family": "system-ui, sans-serif", color: colour("ink") };
  /** @type {Record<string, Record<string, string | number>>} */
  const rules = {
    node: {
      ...text, shape: "round-rectangle", "corner-radius": 14, width: "data(width)", height: "data(height)",
      "font-size": 14, "line-height": 1.15, "text-valign": "center", "text-justification": "left",
      "background-color": colour("actor"), "border-color": colour("accent"), "border-width": 1.5,
    },
    "node.thing": { shape: "rectangle", "background-color": colour("thing"), "border-color": colour("muted") },
    "node.goal": { "corner-radius": 40, "background-color": colour("goal"), "border-color": colour("muted") },
    "node.added": { "border-color": colour("accent"), "border-width": 4 },
    "node.faulty": { "border-color": colour("bad"), "border-width": 5, "border-style": "double" },
    edge: {
      ...text, ...line("muted", 1.5), "font-size": 12,
      "curve-style": "unbundled-bezier", "control-point-distances": "data(bend)", "target-arrow-shape": "triangle",
      "text-background-color": colour("paper"), "text-background-opacity": 0.9, "text-background-padding": 2,
    },
    "edge.added": { ...line("accent", 4), "z-index": 2 },
    "edge.removed": { ...line("accent", 3), "line-style": "dashed", "line-opacity": 0.6, "z-index": 2 },
    "edge.faulty": { ...line("bad", 4), "font-weight": "bold", "z-index": 3 },
    ":active": { "overlay-color": colour("accent"), "overlay-opacity": 0.12 },
    ".absent": { display: "none" },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
