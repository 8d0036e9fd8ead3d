// Who may do what. Rows and columns are those of the whole run, so that they keep their places.
class AccessView {
  /** @param {AccessData | undefined} access */
  constructor(access) {
    this.title = "Who may do what";
    this.access = access;
    this.node = element("div", { class: "sheet" });
    this.channel = new Channel(access ?? { keys: [], changes: {} });
    /** @param {0 | 1} part */
    const names = (part) => [...new Set(this.channel.keys.map((key) => key[part]))].sort(naturally);
    this.subjects = names(0);
    this.resources = names(1);
  }

  /** @param {number} step */
  show(step) {
    if (!this.access) {
      fill(this.node, note("This specification has no rule that decides on access."));
    } else if (this.access.lastStep >= 0 && step > this.access.lastStep) {
      fill(this.node, note("Access changes too often in this run. It was worked out up to step " + this.access.lastStep + "."));
    } else if (this.subjects.length === 0) {
      fill(this.node, note("Nobody may do anything at any step of this run."));
    } else {
      fill(this.node,
        this.matrix(step),
        note("Whoever is not listed may do nothing at any step of this run. Inputs, such as the time of a request, are those of the step."),
        this.access.limit > 0 && note("Only the first " + this.access.limit + " subjects, coalitions and items were asked about."));
    }
  }

  /** @param {number} step */
  matrix(step) {
    const cells = groupBy(this.channel.entriesAt(step), ({ key }) => JSON.stringify(key.slice(0, 2)));
    /** @param {Entry<AccessKey>[]} entries */
    const cell = (entries) => {
      const byPlace = groupBy(entries, (entry) => JSON.stringify([entry.value ?? entry.old, entry.added, entry.removed]));
      return element("td", {}, [...byPlace.values()].map((its) => {
        const [{ value, old, added, removed }] = its;
        const actions = deedInWords(its.map(({ key }) => key[2]), "").trim();
        const place = value ?? old;
        return element("div", {},
          removed ? badge("lost", actions) : added && step > 1 ? badge("gained", actions) : actions,
          place !== "" && element("small", {}, "in " + place));
      }));
    };
    const rows = this.resources.map((resource) =>
      element("tr", {}, element("th", { scope: "row" }, resource),
        this.subjects.map((subject) => cell(cells.get(JSON.stringify([subject, resource])) ?? []))));
    const matrix = table(["", ...this.subjects], rows);
    matrix.className = "matrix";
    return matrix;
  }
}
