// Scroll positions that the user and the server both move.

import { scrollOf } from "./payloads.js";
import { session } from "./socket.js";

/**
 * How the server scrolls each element that reports to it.
 * @type {WeakMap<Element, (left: number, top: number) => void>}
 */
const scrollers = new WeakMap();

/**
 * @param {Element} element
 * @param {number} left
 * @param {number} top
 */
export function scrollElement(element, left, top) {
  const scroller = scrollers.get(element);
  if (scroller) scroller(left, top);
  else element.scrollTo(left, top);
}

/**
 * @param {Element} box
 * @param {import("./outbox.js").Lane} lane
 * @param {AbortSignal} signal
 */
export function reportScrolling(box, lane, signal) {
  // From 0, so that what the user scrolled before the page was live is reported too.
  let known = [0, 0];
  /**
   * The user's movement that is not sent yet.
   * @type {number[] | undefined}
   */
  let moved;
  let lastMove = 0;

  /** @param {number} number */
  const sent = (number) => {
    if (moved) lastMove = number;
    moved = undefined;
  };
  const report = () => lane.offer({ payload: { ...scrollOf(box), moved }, sent });
  const notice = () => {
    const { offset, content, viewport } = scrollOf(box);
    const delta = offset.map((now, axis) => {
      const room = content[axis] - viewport[axis];
      // Content that shrinks pulls the position down with it, which is not the user's doing.
      const isPulled = Math.abs(known[axis]) > room + 1 && Math.abs(now) >= room - 1;
      return isPulled ? 0 : now - known[axis];
    });
    known = offset;
    if (!delta.some(Boolean)) return;
    moved = delta.map((step, axis) => step + (moved?.[axis] ?? 0));
    report();
  };

  scrollers.set(box, (left, top) => {
    notice();
    // The server chose this before it heard of the user's scroll, and will take that as the later one.
    if (moved || session.handled < lastMove) return;
    // Even a scroll to where it is would end the browser's own momentum.
    if (Math.abs(left - known[0]) < 1 && Math.abs(top - known[1]) < 1) return;
    box.scrollTo({ left, top, behavior: "instant" });
    known = scrollOf(box).offset;
  });
  box.addEventListener("scroll", notice, { signal, passive: true });
  const observer = new ResizeObserver(() => {
    notice();
    report();
  });
  for (const element of [box, ...box.children]) observer.observe(element);
  signal.addEventListener("abort", () => {
    observer.disconnect();
    scrollers.delete(box);
  });
}
