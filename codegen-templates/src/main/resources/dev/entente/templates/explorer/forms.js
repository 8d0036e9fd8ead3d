/** @typedef {string | string[]} Answer A text, the id of a choice, or several ids. */

/** @param {Operation} operation */
const sentenceWithGaps = (operation) => operation.sentence.replace(/\{(\d)}/g, (hole, number) => `[${operation.fields[number - 1]?.label ?? hole}]`);

// An operation as its sentence, with a control in place of each parameter.
class OperationForm {
  /**
   * @param {Operation} operation @param {Play} play
   * @param {string[]} known texts to suggest where a value is typed
   * @param {(Answer | undefined)[]} given
   */
  constructor(operation, play, known, given) {
    this.operation = operation;
    this.controls = operation.fields.map((field, index) => fieldControl(field, play.choices[field.domain] ?? [], given[index]));
    const suggestions = [...new Set([...operation.offers, ...known])].slice(0, 300);
    this.parts = [
      operation.sentence.split(/\{(\d)}/).map((part, index) =>
        (index % 2 === 1 ? this.controls[Number(part) - 1] : part.trim() && element("span", {}, part.trim()))),
      element("button", { class: "primary" }, operation.kind === "request" ? "Ask" : "Do it"),
      element("datalist", { id: "known" }, suggestions.map((value) => element("option", { value }))),
    ];
  }

  /** @returns {Answer[]} */
  answers() {
    return this.controls.map((control) =>
      ("value" in control ? String(control.value) : [...control.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value)));
  }

  /** Moves the cursor to the first gap. */
  focus() {
    const controls = [...byId("form").querySelectorAll("select, input, button")].filter((control) => control instanceof HTMLElement);
    controls.find((control) => control.matches(":invalid, button"))?.focus();
  }
}

/** @param {Field} field @param {Choice[]} choices @param {Answer | undefined} given @returns {HTMLElement} */
function fieldControl(field, choices, given) {
  const named = { name: field.name, "aria-label": field.label, title: field.label + ": " + field.type };
  if (!field.domain) {
    const placeholder = field.label + (field.many ? ": a, b" : "");
    return element("input", { ...named, placeholder, list: "known", value: String(given ?? ""), required: !field.many });
  } else if (!field.many) {
    const chosen = choices.length === 1 ? choices[0][0] : given;
    return element("select", { ...named, required: true },
      element("option", { value: "" }, choices.length === 0 ? `(no ${field.label} yet)` : field.label + "…"),
      choices.map(([value, label]) => element("option", { value, selected: value === chosen }, label)));
  }
  return element("span", { ...named, role: "group", class: "choices" },
    element("span", { class: "any" }, (field.wildcard ? "all " : "no ") + field.label + (choices.length > 0 ? ", or:" : "")),
    choices.map(([value, label]) =>
      element("label", {}, element("input", { type: "checkbox", value, checked: Array.isArray(given) && given.includes(value) }), " " + label)));
}
