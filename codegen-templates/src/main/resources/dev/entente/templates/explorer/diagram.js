// One diagram: the picture, and below it its problems and changes in words.
class DiagramView {
  constructor(title, channel, isCut) {
    this.title = title;
    this.channel = channel;
    this.drawing = new Drawing(channel.keys.filter((key) => key[0] === title));
    this.canvas = element("div", { class: "canvas", role: "img", "aria-label": title + ", listed below" });
    this.below = element("div", { class: "below" });
    const { labels, inner } = this.drawing;
    this.isLabelled = labels.length > 1;
    this.node = element("div", { class: "diagram" },
      element("p", { class: "legend" },
        labels.length === 1 && element("span", {}, element("i", {}), labels[0]),
        inner.length === 1 && element("span", {}, "▪ " + inner[0]),
        element("span", {}, element("i", { class: "thick" }), "changed in this step"),
        (isCut || this.drawing.isCut) && element("span", {}, "Too large: only a part is drawn.")),
      this.canvas, this.below);
  }

  start() {
    const nodes = [...this.drawing.nodes.values()].map((node) => Object.assign(node, this.drawing.size(node)));
    const links = [...this.drawing.links.values()];
    const longest = Math.max(0, ...this.drawing.labels.slice(0, 100).map((label) => clipped(label).length));
    arrange(nodes, links, 60 + (this.isLabelled ? 5 * longest : 30), this.canvas.clientWidth, this.canvas.clientHeight);
    this.graph = cytoscape({
      container: this.canvas,
      layout: { name: "preset", fit: false },
      style: diagramStyle(),
      elements: [
        ...nodes.map(({ id, name, thing, position, width, height }) => ({
          data: { id, name, text: "", width, height },
          classes: thing ? "thing" : "",
          position,
        })),
        ...links.map(({ from, to, bend }) => ({ data: { id: from + to, source: from, target: to, text: "", bend } })),
      ],
    });
    this.bounds = this.graph.elements().boundingBox();
    new ResizeObserver(() => this.fit()).observe(this.canvas);
    this.fit();
  }

  fit() {
    if (this.canvas.clientWidth === 0) return;
    this.graph.resize();
    const { x1, y1, w, h } = this.bounds;
    const zoom = Math.min(1.2, (this.graph.width() - 30) / w, (this.graph.height() - 20) / h);
    const pan = { x: this.graph.width() / 2 - zoom * (x1 + w / 2), y: this.graph.height() / 2 - zoom * (y1 + h / 2) };
    this.graph.viewport({ zoom, pan });
  }

  restyle() {
    if (this.graph) this.graph.style(diagramStyle());
  }

  show(step) {
    // What the first step sets up is the starting point, and so is not marked as new.
    const arrows = this.channel.entriesAt(step).filter(({ key }) => key[0] === this.title)
      .map((arrow) => ({ ...arrow, added: arrow.added && step > 1 }));
    this.below.replaceChildren(...this.describe(arrows));
    if (this.drawing.nodes.size === 0) return;
    if (!this.graph) this.start();
    const isInner = ({ key }) => key[2].length === 0 || this.drawing.inner.includes(key[3]);
    const idOf = (end) => this.drawing.idOf(end);
    const shown = new Set(arrows.flatMap((arrow) => [idOf(arrow.key[1]), isInner(arrow) ? "" : idOf(arrow.key[2])]));
    const byPart = groupBy(arrows, (arrow) => idOf(arrow.key[1]) + (isInner(arrow) ? "" : idOf(arrow.key[2])));
    this.graph.batch(() =>
      this.graph.elements().forEach((part) => {
        const its = byPart.get(part.id()) || [];
        part.toggleClass("absent", part.isNode() ? !shown.has(part.id()) : its.length === 0);
        part.toggleClass("faulty", its.some((arrow) => arrow.value));
        part.data("text", part.isNode() ? this.nodeText(part, its) : this.lineText(part, its));
      }));
  }

  nodeText(part, arrows) {
    const held = arrows.filter(({ key }) => key[2].length > 0);
    part.toggleClass("added", held.some((arrow) => arrow.added || arrow.removed));
    const lines = held.map(({ key, added, removed }) => (added ? "+ " : removed ? "− " : "▪ ") + this.drawing.content(key[2][0], key[3]));
    return (part.hasClass("faulty") ? "⚠ " : "") + this.drawing.caption(this.drawing.nodes.get(part.data("name")), lines);
  }

  lineText(part, arrows) {
    const removed = arrows.every((arrow) => arrow.removed);
    const added = arrows.some((arrow) => arrow.added);
    part.toggleClass("added", added).toggleClass("removed", removed);
    const labels = arrows.filter((arrow) => removed || !arrow.removed)
      .sort((a, b) => !a.value - !b.value || naturally(a.key[3], b.key[3])).map(({ key }) => clipped(key[3]));
    const words = this.isLabelled && labels.length > 0 ? labels[0] + (labels.length > 1 ? "\nand " + (labels.length - 1) + " more" : "") : "";
    return ((part.hasClass("faulty") ? "⚠ " : removed ? "− ended " : added ? "+ new " : "") + words).trim();
  }

  describe(arrows) {
    const list = (items) => element("ul", {}, items.slice(0, 200).map((item) => element("li", {}, item)));
    const problems = [...new Set(arrows.flatMap(({ value }) => (value ? value.split("\n") : [])))];
    const links = arrows.filter(({ key }) => key[2].length > 0);
    const standing = links.filter((arrow) => !arrow.removed).map(({ key }) => arrowInWords(key));
    return [
      list([
        ...problems.map((problem) => [badge("bad", "violated"), " ", problem]),
        ...links.filter((arrow) => arrow.added || arrow.removed).map(({ key, added }) => arrowChange(key, added)),
      ]),
      standing.length === 0
        ? note("There is nothing to draw at this step.")
        : element("details", {}, element("summary", {}, "The " + standing.length + " links as text"), list(standing)),
    ];
  }
}

// A label of plain lower-case words is a verb.
function arrowInWords([, from, to, label]) {
  return /^[a-z ]+$/.test(label) ? `${from[0]} ${label} ${to[0]}` : `${from[0]} → ${to[0]} (${label})`;
}

function arrowChange(key, added) {
  return [badge(added ? "gained" : "lost", added ? "new" : "ended"), " ", arrowInWords(key)];
}

function diagramStyle() {
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();
  const line = (name, width) => ({ "line-color": colour(name), "target-arrow-color": colour(name), width });
  const text = { label: "data(text)", "text-wrap": "wrap", "font-family": "system-ui, sans-serif", color: colour("ink") };
  const rules = {
    node: {
      ...text, shape: "round-rectangle", "corner-radius": 14, width: "data(width)", height: "data(height)",
      "font-size": 14, "line-height": 1.15, "text-valign": "center", "text-justification": "left",
      "background-color": colour("actor"), "border-color": colour("accent"), "border-width": 1.5,
    },
    "node.thing": { shape: "rectangle", "background-color": colour("thing"), "border-color": colour("muted") },
    "node.added": { "border-color": colour("good"), "border-width": 4 },
    "node.faulty": { "border-color": colour("bad"), "border-width": 5, "border-style": "double" },
    edge: {
      ...text, ...line("muted", 1.5), "font-size": 12,
      "curve-style": "unbundled-bezier", "control-point-distances": "data(bend)", "target-arrow-shape": "triangle",
      "text-background-color": colour("paper"), "text-background-opacity": 0.9, "text-background-padding": 2,
    },
    "edge.added": { ...line("good", 4), "z-index": 2 },
    "edge.removed": { ...line("bad", 4), "line-style": "dashed", "line-opacity": 0.6, "z-index": 2 },
    "edge.faulty": { ...line("bad", 4), "font-weight": "bold", "z-index": 3 },
    ".absent": { display: "none" },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
