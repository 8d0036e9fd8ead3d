const PLAY_MILLIS = 900;

/** @type {Run} */
let run;
/** @type {View[]} */
let views = [];
/** @type {View} */
let view;
/** @type {number[]} */
let eventful = [];
/** @type {() => void} Shows the timeline and the checks at the present step. */
let showAside;
let step = 0;
/** @type {number | undefined} */
let player;

const lastStep = () => run.steps.length - 1;

/**
 * Shows a run at a step, in the view that was chosen before.
 * @param {Run} data @param {number} at @param {(title: string) => Sketch | undefined} [sketchFor]
 */
function load(data, at, sketchFor) {
  run = data;
  const [state, checks, arrows, policy] = [new Channel(run.state), new Channel(run.checks), new Channel(run.arrows), new Channel(run.policy)];
  showAside = () => {
    showChecks(checks, step);
    showStory(run, listed(), step, goTo, (other) => someChanges(arrows, policy, state, other));
  };
  eventful = [...run.steps.keys()].filter((number) =>
    number <= 1 || number === lastStep() || state.changesAt(number).length > 0 || run.play?.titles[number] || run.steps[number].slice(1).some((list) => list.length > 0));
  views.forEach((one) => one.close?.());
  views = [
    ...run.diagrams.map((title) => new DiagramView(title, arrows, run.cutDiagrams.includes(title), sketchFor?.(title))),
    ...(run.policy.headings.length > 0 ? [new PolicyView(run.policy, policy, run.access, goTo)] : []),
    new RequestsView(run.steps, goTo),
    new AccessView(run.access),
    new StateView(state),
  ];
  fill(byId("tabs"), views.map((one) => element("button", { type: "button", role: "tab", onclick: () => choose(one) }, one.title)));
  views.forEach((one) => one.node.setAttribute("role", "tabpanel"));
  fill(byId("views"), views.map((one) => one.node));
  document.title = byId("name").textContent = run.name;
  byId("origin").textContent = run.origin;
  byId("about").textContent = run.about;
  inputById("slider").max = String(lastStep());
  step = Math.min(at, lastStep());
  const first = views.length === 3 && !run.access ? views[2] : views[0];
  choose(views.find((one) => one.title === view?.title) ?? first);
  goTo(step);
}

function listed() {
  const numbers = inputById("skip").checked ? eventful : [...run.steps.keys()];
  return numbers.includes(step) ? numbers : [...numbers, step].sort((a, b) => a - b);
}

/** @param {number} number */
function goTo(number) {
  step = Math.max(0, Math.min(lastStep(), number));
  inputById("slider").value = String(step);
  byId("position").textContent = `Step ${step} of ${lastStep()}`;
  showAside();
  view.show(step);
  if (step === lastStep()) play(false);
}

/** @param {number} count */
function move(count) {
  const numbers = listed();
  goTo(numbers[Math.max(0, Math.min(numbers.length - 1, numbers.indexOf(step) + count))]);
}

/** @param {boolean} on */
function play(on) {
  clearInterval(player);
  player = on ? setInterval(() => move(1), PLAY_MILLIS) : undefined;
  byId("play").textContent = on ? "Pause" : "Play";
}

function togglePlay() {
  if (player === undefined && step === lastStep()) goTo(0);
  play(player === undefined);
}

/** @param {View} wanted */
function choose(wanted) {
  view = wanted;
  views.forEach((one, index) => {
    one.node.hidden = one !== view;
    byId("tabs").children[index].setAttribute("aria-selected", String(one === view));
  });
  view.show(step);
}

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  views.forEach((one) => one.restyle?.());
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    ArrowLeft: () => move(-1), ArrowRight: () => move(1), PageUp: () => move(-10), PageDown: () => move(10),
    Home: () => goTo(0), End: () => goTo(lastStep()),
    " ": target.matches("button, summary, [type=checkbox]") ? undefined : togglePlay,
    "/": () => { choose(views[views.length - 1]); byId("search").focus(); },
  };
  views.slice(0, 9).forEach((one, index) => (actions[index + 1] = () => choose(one)));
  const isTyping = target.matches("[type=search], select, form *");
  const action = isTyping ? event.key === "Escape" && !target.closest("dialog") && (() => target.blur()) : actions[event.key];
  if (action && views.length > 0 && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
}

byId("slider").oninput = () => goTo(Number(inputById("slider").value));
byId("first").onclick = () => goTo(0);
byId("back").onclick = () => move(-1);
byId("play").onclick = togglePlay;
byId("forward").onclick = () => move(1);
byId("last").onclick = () => goTo(lastStep());
byId("skip").oninput = () => goTo(step);
byId("theme").onclick = () => setTheme(document.documentElement.dataset.theme !== "dark");
document.addEventListener("keydown", onKey);
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.onchange = () => setTheme(prefersDark.matches);
setTheme(prefersDark.matches);
