const MOST_POLICY_LINES = 40;
const MOST_OWNERS = 120;

// A card for each owner: its policy in words, what this step changes, and who gains or loses access by that.
class PolicyView {
  /** @param {PolicyData} data @param {Channel<PolicyKey>} channel @param {AccessData | undefined} access @param {(step: number) => void} goTo */
  constructor(data, channel, access, goTo) {
    this.title = "Policy";
    this.data = data;
    this.channel = channel;
    this.access = access && new Channel(access);
    this.changing = [...new Set([...channel.changes.keys(), ...(this.access?.changes.keys() ?? [])])].sort((a, b) => a - b);
    this.step = 0;
    /** @param {string} words @param {() => number | undefined} find */
    const jump = (words, find) => element("button", { type: "button", onclick: () => goTo(find() ?? this.step) }, words);
    this.earlier = jump("‹ Earlier change", () => this.changing.findLast((step) => step < this.step));
    this.later = jump("Later change ›", () => this.changing.find((step) => step > this.step));
    this.search = element("input", { type: "search", placeholder: "Search names and words", "aria-label": "Search the policy", oninput: () => this.show(this.step) });
    this.summary = element("span", { class: "summary" });
    this.cards = element("div", { class: "cards" });
    this.notes = element("div", {});
    this.node = element("div", { class: "sheet" }, element("p", { class: "tools" }, this.search, this.earlier, this.later, this.summary), this.cards, this.notes);
  }

  /** @param {number} step */
  show(step) {
    this.step = step;
    this.earlier.disabled = !this.changing.some((other) => other < step);
    this.later.disabled = !this.changing.some((other) => other > step);
    if (this.data.lastStep >= 0 && step > this.data.lastStep) {
      fill(this.cards);
      fill(this.notes, note("The policy changes too often in this run. It was worked out up to step " + this.data.lastStep + "."));
      return;
    }
    // What the first step sets up is the starting point, and so is not marked as new.
    const all = this.channel.entriesAt(step).map((line) => (step > 1 ? line : { ...line, changed: false, added: false }));
    const shifts = step > 1 && this.access ? this.access.entriesAt(step).filter((entry) => entry.changed) : [];
    const owners = new Map(all.filter(({ key }) => key[3]).map(({ key }) => [key[2], key[0]]));
    const wanted = this.search.value.toLowerCase();
    /** @param {unknown[]} texts */
    const matches = (texts) => texts.join(" ").toLowerCase().includes(wanted);
    const lines = groupBy(all.filter(({ key, value }) => matches([key[0], key[2], value])), ({ key }) => key[0]);
    const access = groupBy(shifts.filter(({ key }) => matches([...key, owners.get(key[1])])), ({ key }) => owners.get(key[1]) ?? "Access");
    const cards = [...new Set([...lines.keys(), ...access.keys()])]
      .map((owner) => ({ owner, its: lines.get(owner) ?? [], shifted: access.get(owner) ?? [] }))
      .map((card) => ({ ...card, changed: card.shifted.length > 0 || card.its.some((line) => line.changed) }))
      .sort((a, b) => Number(b.changed) - Number(a.changed) || b.its.length - a.its.length || naturally(a.owner, b.owner));
    this.summary.textContent = step <= 1 ? "" : shifts.length > 0 ? "This step changes who has access."
      : all.some((line) => line.changed) ? "This step changes the policy" + (this.access ? ", but nobody's access." : ".") : "This step changes no policy.";
    fill(this.cards, cards.slice(0, MOST_OWNERS).map(({ owner, its, shifted, changed }) =>
      element("article", { class: changed && "now" }, element("h2", {}, owner),
        policySection("Access gained and lost", accessShifts(shifted)),
        this.data.headings.map((heading) => policySection(heading, its.filter(({ key }) => key[1] === heading)
          .sort((a, b) => Number(b.changed) - Number(a.changed) || naturally(a.key[2], b.key[2])).map(policyLine))))));
    fill(this.notes,
      cards.length === 0 && note(wanted ? "Nothing matches." : "There is no policy at this step."),
      cards.length > MOST_OWNERS && note(`These are ${MOST_OWNERS} of ${cards.length} owners. Search to find others.`),
      this.data.cut.length > 0 && note("Too large to be shown whole: " + this.data.cut.join(", ") + "."));
  }
}

/** @param {string} heading @param {Child[]} lines */
function policySection(heading, lines) {
  const items = lines.slice(0, MOST_POLICY_LINES).map((line) => element("li", {}, line));
  const areNames = items.every((item) => /^(. \w+ )?\S+$/.test(item.textContent ?? ""));
  return lines.length > 0 && [
    element("h3", {}, heading),
    element("ul", { class: areNames && "names" }, items),
    lines.length > MOST_POLICY_LINES && element("small", {}, `and ${lines.length - MOST_POLICY_LINES} more`),
  ];
}

/** @param {Entry<PolicyKey>} line @returns {Child} */
function policyLine({ key: [, , sentence, isThing], value, old, changed, added, removed }) {
  const ending = value ?? old;
  return [
    changed && [added ? badge("gained", "new") : removed ? badge("lost", "ended") : badge("changed", "changed"), " "],
    element(removed ? "s" : "span", {}, isThing ? element("b", {}, sentence) : sentence, ending && [" ", isThing ? ending : element("b", {}, ending)]),
    changed && !added && !removed && element("small", {}, "before: " + old),
  ];
}

/** @param {Entry<AccessKey>[]} entries @returns {Child[]} */
function accessShifts(entries) {
  return [...groupBy(entries, ({ key, value, added }) => JSON.stringify([key[0], key[1], value, added])).values()].map((its) => {
    const [{ key: [subject, resource], value, added, removed }] = its;
    const deed = deedInWords(its.map(({ key }) => key[2]), resource);
    return [
      added ? badge("gained", "gains") : removed ? badge("lost", "loses") : badge("changed", "moves"), " ",
      element("b", {}, subject), removed ? " may no longer " : " may now ", deed, value && " in " + value,
    ];
  });
}
