// One pointer's gesture, from going down on an element to coming up anywhere.

import { Lane, releaseHeld } from "./outbox.js";
import { pointerOf } from "./payloads.js";
import { session } from "./socket.js";

/** Capturing at once would take the click from a button inside the element. */
const CAPTURE_DISTANCE = 4;

/** @type {Set<AbortController>} */
const gestures = new Set();

/** The server cancels its side of each when it loses the link. */
export function abandonDrags() {
  for (const gesture of gestures) gesture.abort();
}

/**
 * @param {EventTarget} target
 * @param {Lane} lane
 * @param {AbortSignal} life
 * @returns {(down: PointerEvent) => void}
 */
export function dragHandler(target, lane, life) {
  let busy = false;
  return (down) => {
    if (busy || down.button !== 0 || !session.live) return;
    const gesture = new AbortController();
    const { signal } = gesture;
    busy = true;
    gestures.add(gesture);
    life.addEventListener("abort", () => gesture.abort(), { signal });
    signal.addEventListener("abort", () => {
      busy = false;
      gestures.delete(gesture);
    });

    let latest = down;
    /** @type {(phase: string, event: PointerEvent) => Outgoing} */
    const step = (phase, event) => ({ payload: { phase, pointer: pointerOf(event, target) } });
    /** @type {(name: "pointermove" | "pointerup" | "pointercancel", handle: (event: PointerEvent) => void) => void} */
    const follow = (name, handle) =>
      addEventListener(name, (event) => event.pointerId === down.pointerId && handle(event), { signal, capture: true });
    /** @param {Outgoing} last */
    const finish = (last) => {
      gesture.abort();
      releaseHeld();
      lane.sendNow(last);
    };

    follow("pointermove", (event) => {
      const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      if (distance > CAPTURE_DISTANCE && target instanceof Element && event.isTrusted)
        target.setPointerCapture(event.pointerId);
      latest = event;
      lane.offer(step("move", event));
    });
    follow("pointerup", (event) => finish(step("end", event)));
    // A cancellation has no position of its own.
    follow("pointercancel", () =>
      finish({ payload: { phase: "cancel", pointer: { ...pointerOf(latest, target), samples: [] } } }),
    );
    releaseHeld();
    lane.sendNow(step("start", down));
  };
}
