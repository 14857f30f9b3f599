// Controls whose value the server owns. It has the last word, but only once it has heard the user's last edit.

import { root, session } from "./socket.js";

/**
 * @typedef {object} Ownership
 * @property {unknown} [value]
 * @property {unknown} [checked]
 * @property {number} edit The event that carries the latest edit. Infinity if none does yet.
 * @property {boolean} changed The server has given a new value since the control last showed the server's.
 * @property {{ edit: number, state: unknown }} [before] How things stood before the edits that no event carries yet.
 */

const TEXT_TYPES = ["text", "textarea", "search", "email", "url", "tel", "password"];

/** @type {WeakMap<Element, Ownership>} */
const owned = new WeakMap();
/** @type {Set<Control>} */
const unsettled = new Set();
/**
 * Controls that show what the user entered.
 * @type {WeakSet<Element>}
 */
export const edited = new WeakSet();
/** @type {EventTarget | null} */
let composing = null;

/**
 * @param {unknown} node
 * @returns {node is Control}
 */
export function isControl(node) {
  return node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement || node instanceof HTMLSelectElement;
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement & { type: "checkbox" | "radio" }}
 */
export function isToggle(control) {
  return control.type === "checkbox" || control.type === "radio";
}

/** @param {HTMLSelectElement} select */
export function selectedValues(select) {
  return [...select.selectedOptions].map((option) => option.value);
}

/** @param {() => void} settle Calls `settleControls`, for when no patch is due. */
export function watchControls(settle) {
  addEventListener("beforeinput", ({ target }) => isControl(target) && noteBeforeEdit(target), true);
  addEventListener(
    "input",
    (event) => isControl(event.target) && !repeatsCommit(event) && noteEdit(event.target),
    true,
  );
  addEventListener(
    "focusout",
    ({ target }) => isControl(target) && forgetUndoneEdit(target) && setTimeout(settle),
    true,
  );
  addEventListener("compositionstart", startComposition, true);
  addEventListener("compositionend", endComposition, true);
  /** @param {Event} event */
  const noteReset = ({ target }) => {
    if (!(target instanceof HTMLFormElement)) return;
    controlsOf(target).forEach(forgetEdit);
    // The form is reset only after its event.
    setTimeout(settle);
  };
  addEventListener("reset", noteReset, true);
}

/** @param {HTMLFormElement} form */
export function controlsOf(form) {
  // Not `form.elements`, which a control of that name would hide.
  return [...root.querySelectorAll("input,textarea,select")]
    .filter(isControl)
    .filter((control) => control.form === form);
}

/**
 * Empties the form's text fields, as an edit of the user's.
 * @param {HTMLFormElement} form
 */
export function clearText(form) {
  for (const control of controlsOf(form)) {
    if (!TEXT_TYPES.includes(control.type) || !control.value || !control.matches(":read-write")) continue;
    control.value = "";
    for (const name of ["input", "change"]) control.dispatchEvent(new Event(name, { bubbles: true }));
  }
}

/** @param {CompositionEvent} event */
function startComposition({ target }) {
  composing = target;
}

/**
 * Some browsers send no `input` after the text is committed. This one goes at once, because a key may follow.
 * @param {CompositionEvent} event
 */
function endComposition({ target }) {
  composing = null;
  target?.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Whether this is the `input` that other browsers do send, which has nothing new.
 * @param {Event} event
 */
export function repeatsCommit(event) {
  return event instanceof InputEvent && event.inputType === "insertCompositionText" && !event.isComposing;
}

/**
 * Picking one radio changes the others.
 * @param {Control} control
 * @returns {Control[]}
 */
function withSiblings(control) {
  if (control.type !== "radio" || !control.name) return [control];
  return [...document.getElementsByName(control.name)].filter(isControl).filter((other) => other.form === control.form);
}

/**
 * @param {Control} control
 * @param {number} event
 */
function waitFor(control, event) {
  for (const member of withSiblings(control)) {
    const ownership = owned.get(member);
    if (!ownership) continue;
    ownership.edit = event;
    unsettled.add(member);
  }
}

/** @param {Control} control */
export function noteEdit(control) {
  edited.add(control);
  waitFor(control, Infinity);
}

/** @param {Control} control */
function noteBeforeEdit(control) {
  const ownership = owned.get(control);
  if (ownership && ownership.edit !== Infinity) ownership.before = { edit: ownership.edit, state: stateOf(control) };
}

/**
 * No `change` comes for text that is left as it was found, so none must be waited for. Returns whether that is so.
 * @param {Control} control
 */
function forgetUndoneEdit(control) {
  const { edit, before } = owned.get(control) ?? {};
  if (edit !== Infinity || !before || before.state !== stateOf(control)) return false;
  waitFor(control, before.edit);
  return true;
}

/** @param {Control} control */
function forgetEdit(control) {
  edited.delete(control);
  waitFor(control, 0);
}

/**
 * Notes that event number `event` tells the server what these controls hold.
 * @param {Iterable<Element>} controls
 * @param {number} event
 */
export function noteCarried(controls, event) {
  for (const control of controls) if (isControl(control)) waitFor(control, event);
}

/**
 * @param {Control} control
 * @param {"value" | "checked"} name
 * @param {unknown} value With null, the control becomes the user's.
 */
export function setOwned(control, name, value) {
  const ownership = owned.get(control) ?? { edit: 0, changed: false };
  ownership[name] = value;
  ownership.changed = true;
  owned.set(control, ownership);
  unsettled.add(control);
}

/** @param {Element} element */
export function disown(element) {
  owned.delete(element);
}

/**
 * A select can show its value only once it has that option.
 * @param {Node | null} node
 */
export function noteOptionsChanged(node) {
  const select = (node instanceof Element ? node : node?.parentElement)?.closest("select");
  if (select && owned.has(select)) unsettled.add(select);
}

/**
 * Whether the control shows something other than the server's value, if it has one.
 * @param {Control} control
 */
export function differsFromServer(control) {
  const { value, checked } = owned.get(control) ?? {};
  if (isToggle(control)) return checked !== control.checked;
  return (
    String(value) !== (control instanceof HTMLSelectElement ? String(selectedValues(control)) : control.value) ||
    value == null
  );
}

/**
 * Shows the server's value in each control whose edits it has all heard.
 * @param {(control: Control) => boolean} isHeard Whether any listener sends the control's edits.
 */
export function settleControls(isHeard) {
  for (const control of unsettled) {
    const ownership = owned.get(control);
    if (ownership && control.isConnected) {
      const overruled = ownership.edit === Infinity && ownership.changed && !isHeard(control);
      if (control === composing || (ownership.edit > session.handled && !overruled)) continue;
      ownership.changed = false;
      if (show(control, ownership.value, ownership.checked)) edited.delete(control);
    }
    unsettled.delete(control);
  }
}

/**
 * Notes that the user's entry is newer than whatever the server has said so far.
 * @param {Control} control
 */
export function keepEntry(control) {
  noteEdit(control);
  for (const ownership of withSiblings(control).map((member) => owned.get(member)))
    if (ownership) ownership.changed = false;
}

/**
 * Returns whether that changed anything.
 * @param {Control} control
 * @param {unknown} value
 * @param {unknown} checked
 */
export function show(control, value, checked) {
  const before = stateOf(control);
  if (checked != null && control instanceof HTMLInputElement) control.checked = Boolean(checked);
  if (Array.isArray(value) && control instanceof HTMLSelectElement) {
    for (const option of control.options) option.selected = value.includes(option.value);
  } else if (value != null && control.value !== String(value) && control.type !== "file") {
    const caret = control instanceof HTMLSelectElement ? null : control.selectionEnd;
    // From the end, the caret keeps its place when the server inserts a separator or changes the case.
    const fromEnd = control.value.length - (caret ?? 0);
    control.value = String(value);
    if (caret !== null && document.activeElement === control && !(control instanceof HTMLSelectElement)) {
      const position = Math.max(0, control.value.length - fromEnd);
      control.setSelectionRange(position, position);
    }
  }
  return stateOf(control) !== before;
}

/** @param {Control} control */
function stateOf(control) {
  if (control instanceof HTMLSelectElement) return String(selectedValues(control));
  return isToggle(control) ? control.checked : control.value;
}
