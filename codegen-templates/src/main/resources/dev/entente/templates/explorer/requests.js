const MOST_REQUESTS = 100;

/** What stands for a part of a request that the decision does not look at. */
const ANY = "any";

/** @param {Decision} decision */
function decisionBadge(decision) {
  const words = { Permit: "Permitted", Deny: "Denied", NotApplicable: "Not permitted", Indeterminate: "No decision" };
  return badge(decision === "Permit" ? "good" : "bad", words[decision]);
}

/** @param {string[]} actions @param {string} resource */
function deedInWords(actions, resource) {
  return actions.map((action) => (action === ANY ? "use" : action)).join(", ") + " " + resource;
}

/** @param {string[]} reasons */
const asSentences = (reasons) => reasons.map((reason) => reason.replace(/\.?$/, ".")).join(" ");

/**
 * What the enforcement point must do along with a decision.
 * @param {string[][]} obligations
 */
function obligationNotes(obligations) {
  return obligations.map(([id, ...values]) =>
    element("small", { class: "obligation" }, "Obligation: ", element("b", {}, id), values.length > 0 ? " (" + values.join(", ") + ")" : ""));
}

// The requests up to the present step, newest first.
class RequestsView {
  /** @param {StepData[]} steps @param {(step: number) => void} goTo */
  constructor(steps, goTo) {
    this.title = "Requests";
    this.goTo = goTo;
    this.requests = steps.flatMap(([agents, , requests], at) => requests.map((request) => ({ at, request, byAgent: agents.length > 0 })));
    this.node = element("div", { class: "sheet" });
  }

  /** @param {number} step */
  show(step) {
    const made = this.requests.filter(({ at }) => at <= step);
    const rows = made.slice(-MOST_REQUESTS).reverse().map(({ at, byAgent, request: [[who, where, what, how], decision, reasons, place, obligations, leading] }) =>
      element("tr", { class: at === step && "now" },
        element("td", {}, element("button", { type: "button", class: "link", onclick: () => this.goTo(at) }, String(at))),
        element("td", {}, element("b", {}, who), " asks to " + deedInWords([how], ""), element("b", {}, what),
          element("small", {}, [where !== ANY && "in " + where, byAgent && "at " + place].filter(Boolean).join(", "))),
        element("td", {}, decisionBadge(decision), obligationNotes(obligations)),
        element("td", { class: "because" }, element("ul", {}, reasons.slice(0, leading).map((reason) => element("li", {}, reason))),
          leading < reasons.length && element("small", { class: "routine" }, asSentences(reasons.slice(leading))))));
    const empty = this.requests.length === 0 ? "Nobody asks for access in this run." : "Nobody has asked for access yet.";
    fill(this.node,
      rows.length === 0 ? note(empty) : table(["Step", "Request", "Decision", "Because"], rows),
      made.length > MOST_REQUESTS && note("These are the last " + MOST_REQUESTS + " of " + made.length + ". Go back in time for earlier ones."));
  }
}
