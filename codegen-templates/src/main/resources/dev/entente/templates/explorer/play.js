// Starts a page that asks its server for the run, and sends it what a person does.

/** @type {Play} */
let live;
/** @type {OperationForm | undefined} */
let form;
/** @type {Set<string>} Names that were added to the diagrams, and that the model may not know yet. */
const addedNodes = new Set();
/** @type {Set<string>} */
const typed = new Set();

/**
 * Makes one call at a time, and shows the run that comes back.
 * @param {string} verb @param {object} [body] @returns {Promise<Reply>}
 */
async function call(verb, body) {
  const bench = byId("bench");
  if (bench.ariaBusy === "true") return { refused: "the last move is still being worked out" };
  bench.ariaBusy = "true";
  try {
    const headers = { Authorization: "Bearer " + location.hash.slice(1), "Content-Type": "application/json" };
    const sent = body ? { method: "POST", body: JSON.stringify({ ...body, revision: live.revision }) } : {};
    /** @type {Reply} */
    const reply = await fetch("play/" + verb, { headers, ...sent }).then((response) => response.json())
      .catch(() => ({ refused: "entente play does not answer; is it still running?" }));
    if (reply.run && reply.run.play?.revision !== live?.revision) showLive(reply.run);
    return reply;
  } finally {
    bench.ariaBusy = "false";
  }
}

/** @param {string} verb @param {object} [body] */
async function act(verb, body) {
  const { refused } = await call(verb, body);
  fill(byId("outcome"), refused ? [badge("bad", "Not done"), " ", refused] : verb === "do" && lastOutcome());
  return !refused;
}

/** @returns {Child} */
function lastOutcome() {
  const [, , requests] = run.steps[lastStep()];
  const asked = form?.operation.kind === "request" ? requests[0] : undefined;
  const warnings = live.warnings[lastStep()];
  if (asked) return [decisionBadge(asked[1]), " ", asSentences(asked[2].slice(0, asked[5])), obligationNotes(asked[4])];
  return warnings.length > 0 ? [badge("doubt", "Done, but"), " ", warnings.join("; ")] : [badge("good", "Done"), " ", live.titles[lastStep()]];
}

/** @param {Run} data */
function showLive(data) {
  if (!data.play) return;
  live = data.play;
  load(data, Infinity, sketchFor);
  inputById("undo").disabled = !live.canUndo;
  inputById("step").disabled = inputById("steps").disabled = !live.canStep;
  byId("ask").hidden = !live.operations.some(({ kind }) => kind === "request");
  inputById("file").value ||= live.file;
  const groups = groupBy(live.operations, ({ kind, own }) => (kind === "request" ? "Ask" : kind === "input" ? "Inputs" : own ? "This specification" : "The model"));
  fill(byId("operations"), [...groups].map(([label, its]) =>
    element("optgroup", { label }, its.map((operation) => element("option", { value: operation.name }, sentenceWithGaps(operation))))));
  showForm(form?.operation.name ?? live.operations[0]?.name, form?.answers() ?? []);
}

/** @param {string} name @param {(Answer | undefined)[]} given */
function showForm(name, given) {
  const operation = live.operations.find((one) => one.name === name);
  if (!operation) return;
  const ends = run.arrows.keys.flatMap(([, from, to]) => (to.length === 2 ? [from[0], to[0]] : [from[0]]));
  form = new OperationForm(operation, live, [...typed, ...addedNodes, ...ends], given);
  inputById("operations").value = name;
  fill(byId("form"), form.parts);
  byId("help").textContent = operation.name + (operation.about ? ": " + operation.about : "");
}

async function submit() {
  if (!form) return;
  const { operation } = form;
  const answers = form.answers();
  if (await act("do", { operation: operation.name, arguments: answers })) {
    const texts = answers.filter((answer, index) => !operation.fields[index].domain && answer !== "");
    texts.forEach((text) => typed.add(String(text)));
    // A single text is a name, which cannot be used twice; several are likely to be used again.
    showForm(operation.name, answers.map((answer, index) => (texts.length === 1 && operation.kind === "change" && !operation.fields[index].domain ? "" : answer)));
    form.focus();
  }
}

/** @param {string} title */
function sketchFor(title) {
  const kinds = arrowKinds(live, title);
  if (kinds.length === 0) return undefined;
  const ends = kinds.flatMap(({ operation, from, to }) => [operation.fields[from], operation.fields[to]]);
  const members = ends.flatMap(({ domain }) => live.choices[domain] ?? []).map(([, label, shape]) => /** @type {End} */ ([label, shape]));
  // Where an end may be any value, actors exist only by what is said of them, in whichever diagram.
  const isOpen = ends.some(({ type }) => type === "any value");
  const actors = run.arrows.keys.flatMap(([, from, to]) => [from, to]).flatMap((end) => (end[1] === "actor" && end[0] ? [end[0]] : []));
  const named = isOpen ? [...actors, ...addedNodes].map((name) => /** @type {End} */ ([name, "actor"])) : [];
  /** @param {string} name */
  const addNode = (name) => {
    addedNodes.add(name);
    showLive(run);
    view.node.querySelector("input")?.focus();
  };
  return new Sketch([...members, ...named], lastStep(), (from, to) => onArrow(kinds, from, to), isOpen ? addNode : undefined);
}

/**
 * Opens the form of the first kind of arrow that fits, and offers the others.
 * @param {ArrowKind[]} kinds @param {string} from @param {string} to
 */
function onArrow(kinds, from, to) {
  /** @param {Field} field @param {string} name */
  const answer = (field, name) => (field.domain ? live.choices[field.domain].find(([, label]) => label === name)?.[0] : name);
  const fitting = kinds.map((kind) => ({
    ...kind,
    given: kind.operation.fields.map((field, index) => (index === kind.from ? answer(field, from) : index === kind.to ? answer(field, to) : undefined)),
  })).filter((kind) => kind.given[kind.from] !== undefined && kind.given[kind.to] !== undefined);
  /** @param {typeof fitting[number]} chosen */
  const open = (chosen) => {
    showForm(chosen.operation.name, chosen.given);
    fill(byId("outcome"), badge("open", "Drawn"), " Complete the sentence above.", fitting.filter((kind) => kind !== chosen).map((kind) =>
      [" ", element("button", { type: "button", class: "link", onclick: () => open(kind) }, `Or: ${from} ${kind.verb} ${to}.`)]));
    form?.focus();
  };
  if (fitting.length > 0) open(fitting[0]);
  else fill(byId("outcome"), badge("bad", "Not done"), ` no operation leads from ${from} to ${to}`);
}

async function save() {
  const { refused, saved } = await call("save", { name: inputById("file").value, as: inputById("asScenario").checked ? "scenario" : "set-up" });
  fill(byId("saved"), saved
    ? [
      element("p", {}, badge("good", "Saved"), " ", saved.file),
      saved.notes.map((text) => element("p", {}, badge("doubt", "Note"), " ", text)),
      element("pre", {}, saved.text),
    ]
    : element("p", {}, badge("bad", "Not saved"), " ", refused));
}

/** @param {string} id @param {() => void} action */
function onSubmit(id, action) {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}

const saving = /** @type {HTMLDialogElement} */ (byId("saving"));
onSubmit("form", submit);
onSubmit("saveForm", save);
byId("operations").onchange = () => showForm(inputById("operations").value, []);
byId("ask").onclick = () => {
  showForm(live.operations.find(({ kind }) => kind === "request")?.name ?? "", []);
  form?.focus();
};
byId("step").onclick = () => act("step", { count: 1 });
byId("steps").onclick = () => act("step", { count: 100 });
byId("undo").onclick = () => act("undo", {});
byId("save").onclick = () => {
  fill(byId("saved"));
  saving.showModal();
};
byId("closeSaving").onclick = () => saving.close();
window.onhashchange = () => location.reload();
act("run");
