// The DOM nodes that the server knows, by id.

import { isControl, isToggle, noteOptionsChanged, setOwned } from "./controls.js";
import { root } from "./socket.js";

const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";
const IMPORTANT = /!\s*important\s*$/i;

/**
 * @typedef {object} Known
 * @property {number} id
 * @property {AbortController} [life] Ends the node's listeners and hooks.
 * @property {Map<string, unknown>} [originals] What its properties were before the server set them.
 * @property {Map<string, string>} [styles] Its styles, in the order in which they were first set.
 */

/** @type {Map<number, Node>} */
const nodes = new Map();
/** @type {WeakMap<Node, Known>} */
const known = new WeakMap();
/**
 * Removed in this patch, whose commands can still reach them.
 * @type {Node[]}
 */
const leaving = [];
/**
 * Created in this patch with `autofocus`, which a browser itself heeds only once in a document.
 * @type {(HTMLElement | SVGElement)[]}
 */
export const wantingFocus = [];
let sessionLife = new AbortController();

/** @param {number} id */
export function findNode(id) {
  return id ? nodes.get(id) : root;
}

/** @param {Target} target */
export function findTarget(target) {
  return target === "window" ? window : target === "document" ? document : nodes.get(target);
}

/** @param {number} id */
export function getElement(id) {
  const node = findNode(id);
  if (!node) throw new Error(`dacapo: there is no node ${id}`);
  return /** @type {HTMLElement} */ (node);
}

/**
 * Aborted when the target has left, or the session has ended.
 * @param {EventTarget} target
 */
export function lifeOf(target) {
  const entry = target instanceof Node ? known.get(target) : undefined;
  if (!entry) return sessionLife.signal;
  entry.life ??= new AbortController();
  return entry.life.signal;
}

/**
 * @param {number} id
 * @param {Node} node
 */
export function register(id, node) {
  nodes.set(id, node);
  known.set(node, { id });
}

/** @param {Node} node */
function forget(node) {
  const entry = known.get(node);
  if (!entry) return;
  entry.life?.abort();
  // One that stays on the page may be adopted by the next session.
  if (node.isConnected) for (const name of entry.originals?.keys() ?? []) restoreProperty(node, entry, name);
  known.delete(node);
  nodes.delete(entry.id);
  for (const child of childrenOf(node)) forget(child);
}

/**
 * A form's control can hide any of the form's own members by having its name, so these go by the prototype.
 * @param {Node} node
 * @returns {ChildNode[]}
 */
export function childrenOf(node) {
  return [...Reflect.get(Node.prototype, "childNodes", node)];
}

/** @param {Node} node */
export function detach(node) {
  node.parentNode?.removeChild(node);
}

export function forgetLeaving() {
  leaving.splice(0).forEach(forget);
}

export function forgetAll() {
  [...nodes.values()].forEach(forget);
  sessionLife.abort();
  sessionLife = new AbortController();
}

/**
 * @param {NodeSpec} spec
 * @returns {spec is TextSpec}
 */
export function isText(spec) {
  return spec.length === 2;
}

/**
 * @param {NodeSpec} spec
 * @returns {Node}
 */
export function create(spec) {
  if (isText(spec)) {
    const node = document.createTextNode(spec[1]);
    register(spec[0], node);
    return node;
  }
  const [id, tag, details, ...children] = spec;
  const element = details.svg ? document.createElementNS(SVG, tag) : document.createElement(tag);
  register(id, element);
  applyDetails(element, details);
  if (details.attrs?.autofocus !== undefined) wantingFocus.push(element);
  for (const child of children) element.appendChild(create(child));
  return element;
}

/**
 * @param {HTMLElement | SVGElement} element
 * @param {Details} details
 */
export function applyDetails(element, { attrs = {}, styles = {}, props = {}, text, html }) {
  for (const [name, value] of Object.entries(attrs)) setAttribute(element, name, value);
  for (const [name, value] of Object.entries(styles)) setStyle(element, name, value);
  if (text !== undefined) setText(element, text);
  if (html !== undefined) element.innerHTML = html;
  for (const [name, value] of Object.entries(props)) setProperty(element, name, value);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | null} value
 */
export function setAttribute(element, name, value) {
  // Setting some again has effects: a frame would load anew.
  if (element.getAttribute(name) === value) return;
  if (value === null) element.removeAttribute(name);
  else if (name.startsWith("xlink:")) element.setAttributeNS(XLINK, name, value);
  else element.setAttribute(name, value);
  if (element.localName === "option") noteOptionsChanged(element);
}

/**
 * @param {HTMLElement | SVGElement} element
 * @param {string} name
 * @param {string | null} value
 */
export function setStyle(element, name, value) {
  const style =
    element instanceof HTMLFormElement ? Reflect.get(HTMLElement.prototype, "style", element) : element.style;
  const entry = /** @type {Known} */ (known.get(element));
  entry.styles ??= new Map();
  const isNew = !entry.styles.has(name);
  if (value === null) entry.styles.delete(name);
  else entry.styles.set(name, value);
  // First, because a value that the browser rejects would leave the old one in place.
  style.removeProperty(name);
  // A shorthand and its parts write over each other, so after a change they are all set again.
  for (const [key, text] of isNew && value !== null ? [[name, value]] : entry.styles)
    style.setProperty(key, text.replace(IMPORTANT, ""), IMPORTANT.test(text) ? "important" : "");
  if (!style.length && element.hasAttribute("style")) element.removeAttribute("style");
}

/**
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  const only = node.firstChild === node.lastChild ? node.firstChild : null;
  // Editing a text node keeps a selection in it.
  const target = text && only instanceof Text ? only : node;
  if (target.textContent !== text || !(target instanceof Text)) target.textContent = text;
  noteOptionsChanged(node);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} value With null, it goes back to what it was.
 */
export function setProperty(element, name, value) {
  // The user cannot edit this value, and drafts need it to tell the radios of a group apart.
  if (isControl(element) && isToggle(element) && name === "value")
    return setAttribute(element, name, value === null ? null : String(value));
  if (isControl(element) && (name === "value" || name === "checked")) return setOwned(element, name, value);
  const entry = /** @type {Known} */ (known.get(element));
  if (value === null) return restoreProperty(element, entry, name);
  entry.originals ??= new Map();
  if (!entry.originals.has(name)) entry.originals.set(name, Reflect.get(element, name));
  try {
    Reflect.set(element, name, value);
  } catch (error) {
    // A value that one setter dislikes is no reason to lose the page.
    reportError(error);
  }
}

/**
 * @param {Node} node
 * @param {Known} entry
 * @param {string} name
 */
function restoreProperty(node, { originals }, name) {
  try {
    if (originals?.has(name)) Reflect.set(node, name, originals.get(name));
  } catch {
    // Some start with a value that their setter refuses, such as a `maxLength` of -1. It stands for no attribute.
    if (node instanceof Element) node.removeAttribute(name);
  }
}

/**
 * @param {Node} parent
 * @param {number} after
 */
function successorOf(parent, after) {
  return after ? getElement(after).nextSibling : parent.firstChild;
}

/**
 * @param {number} parentId
 * @param {number} after
 * @param {NodeSpec} spec
 */
export function insert(parentId, after, spec) {
  const parent = getElement(parentId);
  parent.insertBefore(create(spec), successorOf(parent, after));
  noteOptionsChanged(parent);
}

/**
 * @param {number} id
 * @param {number} after
 */
export function move(id, after) {
  const node = getElement(id);
  const parent = /** @type {Element} */ (node.parentNode);
  const focused = document.activeElement;
  const successor = successorOf(parent, after);
  if (successor === node) return;
  if (!node.contains(focused)) return relocate(parent, node, successor);
  // Moving the focused node could end its selection or its input method, so its siblings move around it instead.
  const siblings = childrenOf(parent);
  const [from, to] = [siblings.indexOf(node), successor ? siblings.indexOf(successor) : siblings.length];
  const anchor = to > from ? node : node.nextSibling;
  for (const sibling of to > from ? siblings.slice(from + 1, to) : siblings.slice(to, from))
    relocate(parent, sibling, anchor);
}

/**
 * @param {Element} parent
 * @param {Node} node
 * @param {Node | null} successor
 */
function relocate(parent, node, successor) {
  // Where it exists, this keeps scroll positions, animations and frames.
  if (parent.moveBefore) parent.moveBefore(node, successor);
  else parent.insertBefore(node, successor);
}

/** @param {number} id */
export function remove(id) {
  const node = getElement(id);
  noteOptionsChanged(node);
  detach(node);
  leaving.push(node);
}
