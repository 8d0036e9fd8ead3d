const STORY_WINDOW = 40;
const MOST_LINES = 30;

// The steps around the present one: who moved, what they said, and what they asked for.
function showStory(run, numbers, step, goTo, changesOf) {
  const at = numbers.indexOf(step);
  const some = (items, show) => [
    ...items.slice(0, MOST_LINES).map(show),
    items.length > MOST_LINES && element("p", { class: "note" }, "and " + (items.length - MOST_LINES) + " more"),
  ];
  const items = numbers.slice(Math.max(0, at - STORY_WINDOW), at + STORY_WINDOW).map((number) => {
    const [agents, printed, requests] = run.steps[number];
    const who = agents.length > 6 ? agents.slice(0, 5).join(", ") + " and " + (agents.length - 5) + " more" : agents.join(", ");
    return element("li", { class: number > step && "later", "aria-current": number === step && "step", onclick: () => goTo(number) },
      element("span", { class: "number" }, String(number)),
      element("div", {},
        element("small", {}, number === 0 ? "Before the start" : number === 1 ? "Setting up" : who),
        some(printed, (line) => element("p", {}, line)),
        some(requests, ([[subject, , resource, action], decision, , , obligations]) =>
          element("p", { class: "asked" }, decisionBadge(decision), ` ${subject}: ${action} ${resource}`, obligationNotes(obligations))),
        number > 1 && printed.length + requests.length === 0 &&
          element("div", {}, changesOf(number).map((change) => element("p", { class: "asked" }, change))),
        number === run.steps.length - 1 && element("p", { class: "ending" }, run.ending)));
  });
  const story = byId("story");
  story.replaceChildren(...items);
  const current = story.querySelector("[aria-current]");
  story.scrollTop = current.offsetTop - (story.clientHeight - current.offsetHeight) / 2;
}

// A few of a step's changes, for one that says nothing itself.
function someChanges(arrows, state, step) {
  const links = arrows.changesAt(step).filter(([number]) => arrows.keys[number][2].length > 0);
  if (links.length > 0) return links.slice(0, 3).map(([number, after]) => arrowChange(arrows.keys[number], after !== null));
  return state.changesAt(step).filter(([number, after]) => !state.keys[number][1] && after !== "{}").slice(0, 3).map(([number, after]) => {
    const [location, , member] = state.keys[number];
    return clipped(location) + (member === undefined ? " is " + clipped(after ?? "not set") : (after === null ? " loses " : " gains ") + clipped(member));
  });
}

function showChecks(channel, step) {
  const isBroken = ({ key, value }) => key[0] === "invariant" && value.startsWith("false");
  const checks = channel.entriesAt(step).sort((a, b) => isBroken(b) - isBroken(a));
  byId("checks").replaceChildren(...checks.map(({ key: [kind, name, about], value }) => {
    const [truth, ...reasons] = value.split("\n");
    const mark = truth === "open" ? badge("open", "Depends on input") : kind === "invariant"
      ? truth === "true" ? badge("good", "Holds") : badge("bad", "Broken")
      : truth === "true" ? badge("good", "Reached") : badge("open", "Goal");
    return element("li", { title: name }, mark, element("div", {}, about || name, reasons.map((reason) => element("p", {}, reason))));
  }));
}
