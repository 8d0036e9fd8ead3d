const MOST_ROWS = 300;
const MOST_MEMBERS = 60;

// Every location and its value, with this step's changes first.
class StateView {
  constructor(channel) {
    this.title = "State";
    this.channel = channel;
    const again = () => this.show(this.step);
    this.search = element("input", { id: "search", type: "search", placeholder: "Search names and values", "aria-label": "Search the state", oninput: again });
    this.internal = element("input", { type: "checkbox", oninput: again });
    this.rows = element("div", {});
    this.node = element("div", { class: "sheet" },
      element("p", { class: "tools" }, this.search, element("label", {}, this.internal, " Show what a library keeps for itself")), this.rows);
  }

  show(step) {
    this.step = step;
    const wanted = this.search.value.toLowerCase();
    const matches = ({ key, value }) => [key[0], key[2], value].some((text) => text && text.toLowerCase().includes(wanted));
    const entries = this.channel.entriesAt(step).filter(({ key }) => this.internal.checked || !key[1]);
    const locations = [...groupBy(entries, ({ key }) => key[0])]
      .filter(([, its]) => wanted === "" || its.some(matches))
      .map(([name, its]) => ({ name, its, changed: its.some((entry) => entry.changed) }))
      .sort((a, b) => b.changed - a.changed || naturally(a.name, b.name));
    const rows = locations.slice(0, MOST_ROWS).map(({ name, its, changed }) =>
      element("tr", { class: changed && "now" },
        element("td", {}, changed ? "changed" : ""), element("td", { class: "code" }, name), element("td", { class: "code" }, this.value(its))));
    this.rows.replaceChildren(
      rows.length === 0 ? note("Nothing matches.") : table(["", "Location", "Value"], rows),
      locations.length > MOST_ROWS ? note("These are " + MOST_ROWS + " of " + locations.length + " locations. Search to find others.") : "");
  }

  value(entries) {
    const whole = entries.find(({ key }) => key.length === 2);
    const members = entries.filter(({ key }) => key.length === 3).sort((a, b) => b.changed - a.changed);
    const was = whole.changed && !whole.added && whole.old !== "{}" && element("small", {}, "was " + whole.old);
    if (members.length === 0) return [whole.value ?? "not set", was];
    const shown = members.slice(0, MOST_MEMBERS).flatMap(({ key, added, removed }) =>
      [", ", added ? badge("gained", key[2]) : removed ? badge("lost", key[2]) : key[2]]);
    const more = members.length > MOST_MEMBERS ? ", and " + (members.length - MOST_MEMBERS) + " more" : "";
    return [whole.value === "{}" ? "" : (whole.value ?? "not set") + " ", "{", ...shown.slice(1), more + "}", was];
  }
}
