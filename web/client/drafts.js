// What the user has entered, carried over a mount: before the page first goes live, and after its session was lost.

import { differsFromServer, edited, isControl, isToggle, keepEntry, selectedValues, show } from "./controls.js";
import { root } from "./socket.js";

/**
 * @typedef {object} Draft
 * @property {string | string[] | undefined} value
 * @property {boolean | undefined} checked
 * @property {boolean} focused
 * @property {[number, number] | undefined} selection
 */

/**
 * By identity. One whose control is not on the page waits here until it is.
 * @type {Map<string, Draft>}
 */
const drafts = new Map();

/**
 * What a control is known by, whichever session made it.
 * @param {Control} control
 */
export function nameOf(control) {
  const label =
    control.getAttribute("aria-label") ?? control.getAttribute("placeholder") ?? control.labels?.[0]?.textContent;
  const form = control.form?.getAttribute("id") ?? control.form?.getAttribute("name");
  const choice = isToggle(control) ? control.getAttribute("value") : null;
  return JSON.stringify([control.type, form, control.id || control.name || label, choice]);
}

/** The page's controls by identity. Those of one name are told apart by their order. */
function controlsByIdentity() {
  /** @type {Map<string, number>} */
  const counts = new Map();
  /** @type {Map<string, Control>} */
  const controls = new Map();
  for (const control of [...root.querySelectorAll("input,textarea,select")].filter(isControl)) {
    const name = nameOf(control);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    controls.set(name + count, control);
  }
  return controls;
}

/**
 * For edits that were made before this script ran.
 * @param {Control} control
 */
function differsFromMarkup(control) {
  if (control instanceof HTMLSelectElement) {
    const options = [...control.options];
    const preset = options.filter((option) => option.defaultSelected);
    const initial =
      preset.length || control.multiple || control.size > 1
        ? preset
        : options.filter((option) => !option.disabled).slice(0, 1);
    return String(initial.map((option) => option.value)) !== String(selectedValues(control));
  }
  if (isToggle(control)) return control.checked !== control.defaultChecked;
  // A fresh copy has the markup's value as the browser would tidy it, such as a slider's midpoint.
  const form = document.createElement("form");
  const pristine = form.appendChild(/** @type {Control} */ (control.cloneNode(true)));
  HTMLFormElement.prototype.reset.call(form);
  return control.value !== pristine.value;
}

/** @param {boolean} isFirst Whether the page is still the first response's HTML. */
export function saveDrafts(isFirst) {
  for (const [identity, control] of controlsByIdentity()) {
    const isEntry = edited.has(control) || (isFirst && differsFromMarkup(control));
    if (!isEntry || control.type === "file" || (control.type === "radio" && isToggle(control) && !control.checked))
      continue;
    // A checkbox with no name is a command more often than an entry, and might be replayed on another row.
    if (!isFirst && isToggle(control) && !control.id && !control.name) continue;
    const toggle = isToggle(control);
    const value = control instanceof HTMLSelectElement ? selectedValues(control) : control.value;
    const focused = control === document.activeElement;
    const entry = toggle ? { value: undefined, checked: control.checked } : { value, checked: undefined };
    drafts.set(identity, { ...entry, focused, selection: selectionOf(control) });
  }
}

/**
 * @param {Control} control
 * @returns {[number, number] | undefined}
 */
function selectionOf(control) {
  if (control instanceof HTMLSelectElement || control.selectionStart === null) return undefined;
  return [control.selectionStart, control.selectionEnd ?? control.selectionStart];
}

/** Puts drafts into the controls that are there now, and tells the server as if the user had just entered them. */
export function restoreDrafts() {
  if (!drafts.size) return;
  for (const [identity, control] of controlsByIdentity()) {
    const draft = drafts.get(identity);
    if (!draft) continue;
    drafts.delete(identity);
    show(control, draft.value, draft.checked);
    edited.add(control);
    if (draft.focused && document.activeElement === document.body) {
      control.focus({ preventScroll: true });
      if (draft.selection && "setSelectionRange" in control) control.setSelectionRange(...draft.selection);
    }
    if (!differsFromServer(control)) continue;
    keepEntry(control);
    control.dispatchEvent(new Event("input", { bubbles: true }));
    // Text that still has the focus is not a finished edit.
    if (!draft.focused || typeof draft.value !== "string")
      control.dispatchEvent(new Event("change", { bubbles: true }));
  }
}

export function discardDrafts() {
  drafts.clear();
}
