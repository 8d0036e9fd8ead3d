const PLAY_MILLIS = 900;

const run = JSON.parse(byId("run").textContent);
const lastStep = run.steps.length - 1;
const [state, checks, arrows] = [run.state, run.checks, run.arrows].map((data) => new Channel(data));
const views = [
  ...run.diagrams.map((title) => new DiagramView(title, arrows, run.cutDiagrams.includes(title))),
  new RequestsView(run.steps, goTo),
  new AccessView(run.access),
  new StateView(state),
];
const everyStep = run.steps.map((_, number) => number);
const eventful = everyStep.filter((number) =>
  number <= 1 || number === lastStep || state.changesAt(number).length > 0 || run.steps[number].slice(1).some((list) => list.length > 0));

let step = 0;
let view = run.diagrams.length === 0 && !run.access ? views[views.length - 1] : views[0];
let player = null;

function listed() {
  const numbers = byId("skip").checked ? eventful : everyStep;
  return numbers.includes(step) ? numbers : [...numbers, step].sort((a, b) => a - b);
}

function goTo(number) {
  step = Math.max(0, Math.min(lastStep, number));
  byId("slider").value = step;
  byId("position").textContent = `Step ${step} of ${lastStep}`;
  showChecks(checks, step);
  showStory(run, listed(), step, goTo, (other) => someChanges(arrows, state, other));
  view.show(step);
  if (step === lastStep) play(false);
}

function move(count) {
  const numbers = listed();
  goTo(numbers[Math.max(0, Math.min(numbers.length - 1, numbers.indexOf(step) + count))]);
}

function play(on) {
  clearInterval(player);
  player = on ? setInterval(() => move(1), PLAY_MILLIS) : null;
  byId("play").textContent = on ? "Pause" : "Play";
}

function togglePlay() {
  if (player === null && step === lastStep) goTo(0);
  play(player === null);
}

function choose(wanted) {
  view = wanted;
  for (const one of views) {
    one.node.hidden = one !== view;
    one.tab.setAttribute("aria-selected", one === view);
  }
  view.show(step);
}

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  views.forEach((one) => one.restyle?.());
}

function onKey(event) {
  const search = byId("search");
  const actions = {
    ArrowLeft: () => move(-1), ArrowRight: () => move(1), PageUp: () => move(-10), PageDown: () => move(10),
    Home: () => goTo(0), End: () => goTo(lastStep),
    " ": event.target.matches("button, summary, [type=checkbox]") ? undefined : togglePlay,
    "/": () => { choose(views[views.length - 1]); search.focus(); },
  };
  views.slice(0, 9).forEach((one, index) => (actions[index + 1] = () => choose(one)));
  const action = event.target === search ? event.key === "Escape" && (() => search.blur()) : actions[event.key];
  if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
}

for (const one of views) {
  one.tab = element("button", { type: "button", role: "tab", onclick: () => choose(one) }, one.title);
  one.node.setAttribute("role", "tabpanel");
  byId("tabs").append(one.tab);
  byId("views").append(one.node);
}
byId("origin").textContent = run.origin;
byId("about").textContent = run.about;
byId("slider").max = lastStep;
byId("slider").oninput = (event) => goTo(Number(event.target.value));
byId("first").onclick = () => goTo(0);
byId("back").onclick = () => move(-1);
byId("play").onclick = togglePlay;
byId("forward").onclick = () => move(1);
byId("last").onclick = () => goTo(lastStep);
byId("skip").oninput = () => goTo(step);
byId("theme").onclick = () => setTheme(document.documentElement.dataset.theme !== "dark");
document.addEventListener("keydown", onKey);
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.onchange = () => setTheme(prefersDark.matches);
setTheme(prefersDark.matches);
choose(view);
goTo(1);
