// The listeners that the server has asked for.

import { clearText, repeatsCommit } from "./controls.js";
import { dragHandler } from "./drag.js";
import { followLink } from "./navigation.js";
import { findNode, findTarget, lifeOf } from "./nodes.js";
import { Lane, releaseHeld, releaseMoves } from "./outbox.js";
import { describe } from "./payloads.js";
import { reportScrolling } from "./scrolling.js";
import { session } from "./socket.js";

/** These come between other events all the time. Any other first sends what is held back, to keep the order. */
const CONTINUOUS = ["input", "pointermove", "pointerenter", "pointerleave", "scroll"];

/** @type {Map<number, { target: EventTarget, options: ListenOptions, life: AbortController }>} */
const listeners = new Map();

/**
 * @param {number} address
 * @param {Target} where
 * @param {ListenOptions} options
 */
export function listen(address, where, options) {
  const target = findTarget(where);
  if (!target) return;
  const life = new AbortController();
  const { signal } = life;
  listeners.set(address, { target, options, life });
  lifeOf(target).addEventListener("abort", () => unlisten(address), { signal });
  const lane = new Lane(address, options, signal);
  if (options.data === "size") return observeSize(target, lane, signal);
  if (options.data === "scrolling" && target instanceof Element) return reportScrolling(target, lane, signal);

  const deliver = options.data === "drag" ? dragHandler(target, lane, signal) : plainHandler(target, lane, options);
  // Links are followed from the window, which such a click does not reach.
  const stopsClicks = options.stop && options.on === "click" && !options.outside;
  /** @param {any} event */
  const handle = (event) => {
    if (!isWanted(event, options)) return;
    if (options.prevent) event.preventDefault();
    if (options.stop) event.stopPropagation();
    deliver(event);
    if (stopsClicks) followLink(event);
    if (options.clear && event.target instanceof HTMLFormElement) clearText(event.target);
  };
  const passive = !(options.prevent || stopsClicks);
  // In the capture phase, a handler inside that stops the event cannot hide it.
  target.addEventListener(options.on, handle, { signal, capture: Boolean(options.outside), passive });
}

/** @param {number} address */
export function unlisten(address) {
  listeners.get(address)?.life.abort();
  listeners.delete(address);
}

/**
 * Whether any listener sends this control's edits.
 * @param {Control} control
 */
export function hasEditListener(control) {
  return [...listeners.values()].some(
    ({ target, options }) => options.data === "input" && (!(target instanceof Node) || target.contains(control)),
  );
}

/**
 * @param {Event & Partial<KeyboardEvent>} event
 * @param {ListenOptions} options
 */
function isWanted(event, { keys, outside, self, plain }) {
  // Safari ends a composition before the key that ends it, and marks that key only by this code.
  if (event.isComposing || event.keyCode === 229 || repeatsCommit(event)) return false;
  if (self && event.target !== event.currentTarget) return false;
  if (plain && (event.ctrlKey || event.altKey || event.metaKey)) return false;
  if (keys && !keys.includes(event.key ?? "")) return false;
  const excluded = outside && findNode(outside);
  return !excluded || !event.composedPath().includes(excluded);
}

/**
 * @param {EventTarget} target
 * @param {Lane} lane
 * @param {ListenOptions} options
 * @returns {(event: any) => void}
 */
function plainHandler(target, lane, options) {
  const isAnyKey = options.data === "key" && !options.keys;
  const keepsOrder = !(CONTINUOUS.includes(options.on) || options.debounce || options.throttle);
  return (event) => {
    // Where the pointer went during an outage is of no use after it.
    if (!session.live && options.on === "pointermove") return;
    if (options.capture && target instanceof Element && event.isTrusted) target.setPointerCapture(event.pointerId);
    if (keepsOrder && (!isAnyKey || event.key === "Enter")) releaseHeld();
    else if (options.on === "pointerenter" || options.on === "pointerleave") releaseMoves();
    lane.offer(describe(options.data, event, target));
  };
}

/**
 * @param {EventTarget} target
 * @param {Lane} lane
 * @param {AbortSignal} signal
 */
function observeSize(target, lane, signal) {
  const observer = new ResizeObserver(([{ borderBoxSize, target: element }]) => {
    const { inlineSize, blockSize } = borderBoxSize[0];
    const upright = getComputedStyle(element).writingMode.startsWith("horizontal");
    lane.offer({ payload: { size: upright ? [inlineSize, blockSize] : [blockSize, inlineSize] } });
  });
  observer.observe(target instanceof Element ? target : document.documentElement, { box: "border-box" });
  signal.addEventListener("abort", () => observer.disconnect());
}
