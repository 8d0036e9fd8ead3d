const MOST_ROWS = 300;
const MOST_MEMBERS = 60;

// Every location and its value, with this step's changes first.
class StateView {
  /** @param {Channel<StateKey>} channel */
  constructor(channel) {
    this.title = "State";
    this.channel = channel;
    this.step = 0;
    const again = () => this.show(this.step);
    this.search = element("input", { id: "search", type: "search", placeholder: "Search names and values", "aria-label": "Search the state", oninput: again });
    this.internal = element("input", { type: "checkbox", oninput: again });
    this.rows = element("div", {});
    this.node = element("div", { class: "sheet" },
      element("p", { class: "tools" }, this.search, element("label", {}, this.internal, " Show programs, and what a library keeps for itself")), this.rows);
  }

  /** @param {number} step */
  show(step) {
    this.step = step;
    const wanted = this.search.value.toLowerCase();
    /** @param {Entry<StateKey>} entry */
    const matches = ({ key, value }) => [key[0], key[2], value].some((text) => text?.toLowerCase().includes(wanted));
    // What the first step sets up is the starting point, and so is not marked as new.
    const entries = this.channel.entriesAt(step).filter(({ key, removed }) => (this.internal.checked || !key[1]) && (step > 1 || !removed))
      .map((entry) => (step > 1 ? entry : { ...entry, changed: false, added: false }));
    const locations = [...groupBy(entries, ({ key }) => key[0])]
      .filter(([, its]) => wanted === "" || its.some(matches))
      .map(([name, its]) => ({ name, its, changed: its.some((entry) => entry.changed) }))
      .sort((a, b) => Number(b.changed) - Number(a.changed) || naturally(a.name, b.name));
    const rows = locations.slice(0, MOST_ROWS).map(({ name, its, changed }) =>
      element("tr", { class: changed && "now" },
        element("td", { class: "mark" }, changed ? "changed" : ""), element("td", { class: "code" }, name), element("td", { class: "code" }, this.value(its))));
    fill(this.rows,
      rows.length === 0 ? note("Nothing matches.") : table(["", "Location", "Value"], rows),
      locations.length > MOST_ROWS && note("These are " + MOST_ROWS + " of " + locations.length + " locations. Search to find others."));
  }

  /** @param {Entry<StateKey>[]} entries @returns {Child} */
  value(entries) {
    const whole = entries.find(({ key }) => key.length === 2) ?? entries[0];
    const members = entries.filter(({ key }) => key.length === 3).sort((a, b) => Number(b.changed) - Number(a.changed));
    const was = whole.changed && !whole.added && whole.old !== "{}" && element("small", {}, "was " + whole.old);
    if (members.length === 0) return [whole.value ?? "no value", was];
    const shown = members.slice(0, MOST_MEMBERS).flatMap(({ key: [, , member = ""], added, removed }) =>
      [", ", added ? badge("gained", member) : removed ? badge("lost", member) : member]);
    const more = members.length > MOST_MEMBERS ? ", and " + (members.length - MOST_MEMBERS) + " more" : "";
    return [whole.value === "{}" ? "" : (whole.value ?? "no value") + " ", "{", ...shown.slice(1), more + "}", was];
  }
}
