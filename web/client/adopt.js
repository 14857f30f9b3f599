// Mounting: making the DOM that is already there match a session's first tree, and keeping what can be kept.

import { disown, isControl, isToggle } from "./controls.js";
import { applyDetails, childrenOf, create, detach, isText, register } from "./nodes.js";

/** How many nodes that do not fit are passed over in search of one that does. */
const LOOK_AHEAD = 8;

/**
 * @param {Node} parent
 * @param {NodeSpec[]} specs
 */
export function adoptChildren(parent, specs) {
  const old = childrenOf(parent);
  let next = 0;
  for (const spec of specs) {
    // Text is not searched for: the parser merges neighbours, so a later one is someone else's.
    const ahead = old.slice(next, next + (isText(spec) ? 1 : LOOK_AHEAD)).findIndex((node) => fits(node, spec));
    if (ahead < 0) {
      parent.insertBefore(create(spec), old[next] ?? null);
      continue;
    }
    old.slice(next, next + ahead).forEach(detach);
    next += ahead;
    adopt(old[next++], spec);
  }
  old.slice(next).forEach(detach);
}

/**
 * @param {Node} node
 * @param {NodeSpec} spec
 */
function fits(node, spec) {
  if (isText(spec)) return node instanceof Text;
  const [, tag, { svg, foreign, attrs = {} }] = spec;
  if (!(node instanceof (svg ? SVGElement : HTMLElement)) || node.localName !== tag) return false;
  // What a script has made of an element is not the new session's to inherit.
  if (foreign) return false;
  const telling = isControl(node) ? ["id", "name", "type", "placeholder", "aria-label"] : ["id"];
  return telling.every((name) => node.getAttribute(name) === (attrs[name] ?? null));
}

/**
 * @param {Node} node
 * @param {NodeSpec} spec
 */
function adopt(node, spec) {
  register(spec[0], node);
  if (isText(spec)) {
    if (node.nodeValue !== spec[1]) node.nodeValue = spec[1];
    return;
  }
  const [, , details, ...children] = spec;
  const element = /** @type {HTMLElement} */ (node);
  disown(element);
  if (isControl(element) && details.props?.value !== undefined) pinValue(element);
  for (const name of element.getAttributeNames())
    if (details.attrs?.[name] === undefined) element.removeAttribute(name);
  applyDetails(element, details);
  if (details.text === undefined && details.html === undefined) adoptChildren(element, children);
}

/**
 * An unedited field shows its markup's value, and would lose its selection with that markup. Once set, it does not.
 * @param {Control} control
 */
function pinValue(control) {
  if (control instanceof HTMLSelectElement || isToggle(control) || control.selectionStart === null) return;
  const { value } = control;
  control.value = value;
}
