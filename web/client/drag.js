// One pointer's gesture, from going down on an element to coming up anywhere.

import { follower, yieldToServer } from "./follow.js";
import { Lane, releaseHeld } from "./outbox.js";
import { pointerOf } from "./payloads.js";
import { session } from "./socket.js";

/** Capturing at once would take the click from a button inside the element. */
const CAPTURE_DISTANCE = 4;
/** How far a pointer goes before it has chosen an axis. */
const SLOP = 8;
/** A finger's click can come a little after it has been lifted. */
const CLICK_DELAY = 400;
/** In these, a pointer selects or slides. */
const OWN_DRAGS =
  "textarea,select,[contenteditable],input:not([type=checkbox],[type=radio],[type=button],[type=submit])";

/**
 * What cancels each gesture in progress.
 * @type {Set<() => void>}
 */
const gestures = new Set();
/**
 * The presses that a drag along an axis has taken. The innermost element is asked first.
 * @type {WeakSet<PointerEvent>}
 */
const claimed = new WeakSet();

/** The server cancels the drags that it knows of, but a start that was on its way reaches it after the outage. */
export function abandonDrags() {
  for (const cancel of gestures) cancel();
  yieldToServer(Infinity);
}

function swallowClick() {
  const over = new AbortController();
  const options = { signal: over.signal, capture: true };
  /** @param {Event} click */
  const swallow = (click) => {
    click.preventDefault();
    click.stopImmediatePropagation();
  };
  addEventListener("click", swallow, options);
  for (const name of ["pointerdown", "keydown"]) addEventListener(name, () => over.abort(), options);
  setTimeout(() => over.abort(), CLICK_DELAY);
}

/**
 * @param {EventTarget} target
 * @param {Lane} lane
 * @param {AbortSignal} life
 * @returns {(down: PointerEvent) => void}
 */
export function dragHandler(target, lane, life) {
  const { axis, follow: property } = lane.options;
  let busy = false;
  let hasStarted = false;
  // Even where `touch-action` forbids it, Chromium would fling unseen, and spend the next tap on stopping that.
  /** @param {Event} move */
  const keepTouch = (move) => busy && hasStarted && move.cancelable && move.preventDefault();
  if (axis) target.addEventListener("touchmove", keepTouch, { signal: life, passive: false });
  return (down) => {
    if (busy || down.button !== 0 || !session.live) return;
    if (axis && down.target instanceof Element && down.target.closest(OWN_DRAGS)) return;
    const gesture = new AbortController();
    const { signal } = gesture;
    busy = true;
    signal.addEventListener("abort", () => {
      busy = false;
      gestures.delete(cancel);
    });

    let latest = down;
    hasStarted = false;
    /** @type {ReturnType<typeof follower> | undefined} */
    let ahead;
    /** @type {(phase: string, event: PointerEvent, origin?: number) => Outgoing} */
    const step = (phase, event, origin) => ({ payload: { phase, pointer: pointerOf(event, target), origin } });
    /** @type {(name: "pointermove" | "pointerup" | "pointercancel", handle: (event: PointerEvent) => void) => void} */
    const follow = (name, handle) =>
      addEventListener(name, (event) => event.pointerId === down.pointerId && handle(event), { signal, capture: true });
    const start = () => {
      hasStarted = true;
      if (axis && property) ahead = follower(/** @type {HTMLElement} */ (target), property);
      releaseHeld();
      lane.sendNow(step("start", down, ahead?.origin));
    };
    /** @param {Outgoing} last */
    const finish = (last) => {
      gesture.abort();
      if (!hasStarted) return;
      releaseHeld();
      lane.sendNow({ ...last, sent: ahead?.finish });
    };
    // A cancellation has no position of its own.
    const cancel = () =>
      finish({ payload: { phase: "cancel", pointer: { ...pointerOf(latest, target), samples: [] } } });
    const lose = () => {
      gesture.abort();
      ahead?.finish(0);
    };

    follow("pointermove", (event) => {
      const [x, y] = [event.clientX - down.clientX, event.clientY - down.clientY];
      const [along, across] = axis === "y" ? [y, x] : [x, y];
      if (!hasStarted) {
        if (Math.hypot(x, y) < SLOP) return;
        if (Math.abs(across) > Math.abs(along) || claimed.has(down)) return gesture.abort();
        claimed.add(down);
        start();
      }
      if (Math.hypot(x, y) > CAPTURE_DISTANCE && target instanceof Element && event.isTrusted)
        target.setPointerCapture(event.pointerId);
      latest = event;
      ahead?.move(along);
      lane.offer(step("move", event));
    });
    follow("pointerup", (event) => {
      if (axis && hasStarted) swallowClick();
      finish(step("end", event));
    });
    follow("pointercancel", cancel);
    life.addEventListener("abort", lose, { signal });
    gestures.add(cancel);
    // The browser would take the pointer to drag a link or an image.
    if (axis) addEventListener("dragstart", (event) => event.preventDefault(), { signal });
    else start();
  };
}
