// What is sent along with each kind of event.

import { controlsOf, isControl, selectedValues } from "./controls.js";

/** @param {MouseEvent | KeyboardEvent} event */
function modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }) {
  return {
    shift: shiftKey || undefined,
    control: ctrlKey || undefined,
    alt: altKey || undefined,
    meta: metaKey || undefined,
  };
}

/**
 * @param {MouseEvent} event
 * @param {EventTarget} target
 */
function mouseOf(event, target) {
  const { left, top } = target instanceof Element ? target.getBoundingClientRect() : { left: 0, top: 0 };
  const { clientX: x, clientY: y, button } = event;
  return { position: [x, y], local: [x - left, y - top], button, modifiers: modifiersOf(event) };
}

/**
 * @param {PointerEvent} event
 * @param {EventTarget} target
 */
export function pointerOf(event, target) {
  const merged = event.getCoalescedEvents?.() ?? [];
  /** @type {Sample[]} */
  const samples = (merged.length ? merged : [event]).map(({ timeStamp, clientX, clientY }) => ({
    time: Math.round(timeStamp * 100) / 100,
    position: [clientX, clientY],
  }));
  return { ...mouseOf(event, target), id: event.pointerId, kind: event.pointerType, samples };
}

/** @param {Event} event */
function inputOf({ target }) {
  if (!isControl(target)) return { payload: { value: target instanceof Node ? (target.textContent ?? "") : "" } };
  const checked = (target instanceof HTMLInputElement && target.checked) || undefined;
  const selected = target instanceof HTMLSelectElement ? selectedValues(target) : undefined;
  return { payload: { value: target.value, checked, selected }, controls: [target] };
}

/** @param {SubmitEvent} event */
function formOf({ target, submitter }) {
  const form = /** @type {HTMLFormElement} */ (target);
  const payload = [...new FormData(form, submitter)].filter(([, value]) => typeof value === "string");
  return { payload, controls: controlsOf(form) };
}

/** @param {EventTarget} target */
export function scrollOf(target) {
  const box = target instanceof Element ? target : (document.scrollingElement ?? document.documentElement);
  return {
    offset: [box.scrollLeft, box.scrollTop],
    content: [box.scrollWidth, box.scrollHeight],
    viewport: [box.clientWidth, box.clientHeight],
  };
}

/**
 * @param {ListenOptions["data"]} kind
 * @param {any} event Of the type that goes with `kind`.
 * @param {EventTarget} target The one that listens.
 * @returns {Outgoing}
 */
export function describe(kind, event, target) {
  switch (kind) {
    case "mouse":
      return { payload: mouseOf(event, target) };
    case "pointer":
      return { payload: pointerOf(event, target) };
    case "key":
      return { payload: { key: event.key, code: event.code, repeat: event.repeat, modifiers: modifiersOf(event) } };
    case "input":
      return inputOf(event);
    case "form":
      return formOf(event);
    case "scroll":
      return { payload: scrollOf(target) };
    case "detail":
      return { payload: event.detail };
    default:
      return { payload: null };
  }
}
