/** @typedef {{ operation: Operation, from: number, to: number, verb: string }} ArrowKind The ends are numbers of fields. */

/** @param {Play} play @param {string} title @returns {ArrowKind[]} */
function arrowKinds(play, title) {
  return play.operations.filter(({ draws }) => draws[0] === title).map((operation) => {
    const words = operation.draws[1].trim().split(/ +/);
    const [from, to] = [words[0], words[words.length - 1]].map((end) => operation.fields.findIndex(({ name }) => name === end));
    return { operation, from, to, verb: words.slice(1, -1).join(" ") };
  });
}

// Lets a person drag an arrow from one node of a diagram to another.
class Sketch {
  /**
   * @param {End[]} nodes what an arrow may start or end at, also if nothing touches it yet
   * @param {number} step the step at which they exist
   * @param {(from: string, to: string) => void} drawn
   * @param {((name: string) => void) | undefined} addNode for a model in which a name needs no creating
   */
  constructor(nodes, step, drawn, addNode) {
    this.nodes = nodes;
    this.step = step;
    this.drawn = drawn;
    const name = element("input", { placeholder: "Name", "aria-label": "Name of a new node", required: true, pattern: ".*\\S.*" });
    /** @param {Event} event */
    const onsubmit = (event) => {
      event.preventDefault();
      addNode?.(name.value.trim());
    };
    this.controls = [
      element("span", {}, "Drag from node to node to draw an arrow."),
      addNode && element("form", { class: "row", onsubmit }, name, element("button", {}, "Add a node")),
    ];
  }

  /** @param {Graph} graph @param {HTMLElement} canvas */
  attach(graph, canvas) {
    const ghost = canvas.appendChild(element("div", { class: "ghost", hidden: true }));
    /** @type {GraphNode | undefined} */
    let source;
    graph.autoungrabify(true).boxSelectionEnabled(false);
    graph.on("tapstart", "node", (event) => {
      source = event.target;
      graph.userPanningEnabled(false);
    });
    graph.on("tapdrag", (event) => {
      if (!source) return;
      const from = source.renderedPosition();
      const [dx, dy] = [event.renderedPosition.x - from.x, event.renderedPosition.y - from.y];
      Object.assign(ghost.style, { left: from.x + "px", top: from.y + "px", width: Math.hypot(dx, dy) + "px", transform: `rotate(${Math.atan2(dy, dx)}rad)` });
      ghost.hidden = false;
    });
    graph.on("tapend", ({ position: { x, y } }) => {
      const from = source;
      const to = graph.nodes().not(".absent").nodes().toArray()
        .find((node) => Math.abs(node.position().x - x) <= node.width() / 2 && Math.abs(node.position().y - y) <= node.height() / 2);
      source = undefined;
      ghost.hidden = true;
      graph.userPanningEnabled(true);
      if (from && to && from.id() !== to.id()) this.drawn(from.data("name"), to.data("name"));
    });
  }
}
