const STORY_WINDOW = 40;
const MOST_LINES = 30;

/**
 * The steps around the present one: who moved, what they said, and what they asked for.
 * @param {Run} run @param {number[]} numbers @param {number} step @param {(step: number) => void} goTo
 * @param {(step: number) => Child[]} changesOf
 */
function showStory(run, numbers, step, goTo, changesOf) {
  const at = numbers.indexOf(step);
  /** @param {Child[]} lines @param {string} [kind] */
  const some = (lines, kind) => [
    lines.slice(0, MOST_LINES).map((line) => element("p", { class: kind }, line)),
    lines.length > MOST_LINES && note("and " + (lines.length - MOST_LINES) + " more"),
  ];
  const items = numbers.slice(Math.max(0, at - STORY_WINDOW), at + STORY_WINDOW).map((number) => {
    const [agents, printed, requests, notes] = run.steps[number];
    const who = agents.length > 6 ? agents.slice(0, 5).join(", ") + " and " + (agents.length - 5) + " more" : agents.join(", ");
    const done = run.play?.titles[number];
    const isSilent = number > 1 && !done && printed.length + requests.length === 0;
    return element("li", { class: number > step && "later", "aria-current": number === step && "step", onclick: () => goTo(number) },
      element("span", { class: "number" }, String(number)),
      element("div", {},
        done ? element("p", {}, done) : element("small", {}, number === 0 ? "Before the start" : number === 1 ? "Setting up" : who),
        some(printed),
        some(requests.map(([[subject, , resource, action], decision, , , obligations]) =>
          [decisionBadge(decision), !done && ` ${subject}: ${deedInWords([action], resource)}`, obligationNotes(obligations)]), "asked"),
        some((run.play?.warnings[number] ?? []).map((text) => [badge("doubt", "Warning"), " ", text]), "asked"),
        isSilent && some([...changesOf(number), ...notes].slice(0, 4), "asked"),
        number === run.steps.length - 1 && run.ending && element("p", { class: "ending" }, run.ending)));
  });
  const story = byId("story");
  fill(story, items);
  const current = items.find((item) => item.hasAttribute("aria-current"));
  if (current) story.scrollTop = current.offsetTop - (story.clientHeight - current.offsetHeight) / 2;
}

/**
 * A few of a step's changes, for one that says nothing itself.
 * @param {Channel<ArrowKey>} arrows @param {Channel<PolicyKey>} policy @param {Channel<StateKey>} state @param {number} step
 * @returns {Child[]}
 */
function someChanges(arrows, policy, state, step) {
  const lines = policy.changesAt(step).slice(0, 3).map(([number, value, old]) => {
    const key = policy.keys[number];
    return [key[0] + ": ", policyLine({ key, value, old, changed: true, added: old === null, removed: value === null })];
  });
  const links = arrows.changesAt(step).filter(([number, after, before]) => arrows.keys[number][2].length > 0 && (after === null || before === null))
    .slice(0, 3).map(([number, after]) => arrowChange(arrows.keys[number], after !== null, Boolean(after)));
  const isAdjusted = policy.changesAt(step).some(([, value, old]) => value !== null && old !== null);
  if (links.length + lines.length > 0) return links.length > 0 && !isAdjusted ? links : lines;
  return state.changesAt(step).filter(([number, after]) => !state.keys[number][1] && after !== "{}").slice(0, 3).map(([number, after]) => {
    const [location, , member] = state.keys[number];
    const change = member !== undefined ? (after === null ? " loses " : " gains ") + clipped(member) : after === null ? " is cleared" : " is " + clipped(after);
    return clipped(location) + change;
  });
}

/** @param {Channel<CheckKey>} channel @param {number} step */
function showChecks(channel, step) {
  /** @param {Entry<CheckKey>} check */
  const brokenness = ({ key, value }) => Number(key[0] === "invariant" && value?.startsWith("false"));
  const checks = channel.entriesAt(step).sort((a, b) => brokenness(b) - brokenness(a));
  fill(byId("checks"), checks.map(({ key: [kind, name, about], value }) => {
    const [truth, ...reasons] = (value ?? "").split("\n");
    const mark = truth === "open" ? badge("open", "Depends on input") : kind === "invariant"
      ? truth === "true" ? badge("good", "Holds") : badge("bad", "Broken")
      : truth === "true" ? badge("good", "Reached") : badge("open", "Goal");
    return element("li", { title: name }, mark, element("div", {}, about || name), reasons.map((reason) => element("p", {}, reason)));
  }));
}
