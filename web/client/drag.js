// One pointer's gesture, from going down on an element to coming up anywhere.

import { Lane, releaseHeld } from "./outbox.js";
import { pointerOf } from "./payloads.js";
import { session } from "./socket.js";

/** Capturing at once would take the click from a button inside the element. */
const CAPTURE_DISTANCE = 4;

/**
 * What cancels each gesture in progress.
 * @type {Set<() => void>}
 */
const gestures = new Set();

/** The server cancels the drags that it knows of, but a start that was on its way reaches it after the outage. */
export function abandonDrags() {
  for (const cancel of gestures) cancel();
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
    life.addEventListener("abort", () => gesture.abort(), { signal });
    signal.addEventListener("abort", () => {
      busy = false;
      gestures.delete(cancel);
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
    // A cancellation has no position of its own.
    const cancel = () =>
      finish({ payload: { phase: "cancel", pointer: { ...pointerOf(latest, target), samples: [] } } });

    follow("pointermove", (event) => {
      const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      if (distance > CAPTURE_DISTANCE && target instanceof Element && event.isTrusted)
        target.setPointerCapture(event.pointerId);
      latest = event;
      lane.offer(step("move", event));
    });
    follow("pointerup", (event) => finish(step("end", event)));
    follow("pointercancel", cancel);
    gestures.add(cancel);
    releaseHeld();
    lane.sendNow(step("start", down));
  };
}
