// Debouncing and throttling, without letting events overtake each other where it matters.

import { noteCarried } from "./controls.js";
import { send, session } from "./socket.js";

/** A held event is sent early rather than grow past this. */
const MAX_SAMPLES = 256;
/** One act of the user can make every element on the page send one of these. */
const REPORTS = ["size", "scroll", "scrolling"];
const PACE_RETRY = 50;

/**
 * In the order in which they began to hold an event.
 * @type {Set<Lane>}
 */
const holding = new Set();

/**
 * The latest report of each lane that is waiting for its turn.
 * @type {Map<Lane, Outgoing>}
 */
const reports = new Map();
/** When the reports so far would all have gone, at their steady pace. */
let paidUntil = 0;
let paceTimer = 0;

/** Reports get half the event rate. A quarter of its burst can go at once, and no more can pile up in a stalled link. */
function sendReports() {
  clearTimeout(paceTimer);
  const [interval, burst] = [2000 / session.rate[0], session.rate[1] / 4];
  const now = performance.now();
  for (const [lane, event] of reports) {
    if (paidUntil - now > burst * interval || session.sent - session.handled > burst) {
      paceTimer = setTimeout(sendReports, PACE_RETRY);
      return;
    }
    paidUntil = Math.max(paidUntil, now) + interval;
    reports.delete(lane);
    lane.write(event);
  }
}

/** Sends every event that is being held back. */
export function releaseHeld() {
  for (const lane of holding) lane.release();
}

/** Sends the pointer moves that are being held back. */
export function releaseMoves() {
  for (const lane of holding) if (lane.options.on === "pointermove") lane.release();
}

/**
 * A drag has its pointer inside it.
 * @param {Outgoing | undefined} event
 * @returns {Trail | undefined}
 */
function pointerIn(event) {
  const payload = /** @type {Trail | { pointer: Trail } | undefined} */ (event?.payload);
  return payload && "pointer" in payload ? payload.pointer : payload;
}

/** The events of one listener. */
export class Lane {
  /**
   * @param {number} address
   * @param {ListenOptions} options
   * @param {AbortSignal} life
   */
  constructor(address, options, life) {
    this.address = address;
    this.options = options;
    /** @type {Outgoing | undefined} */
    this.held = undefined;
    this.timer = 0;
    this.isPaced = false;
    life.addEventListener("abort", () => {
      clearTimeout(this.timer);
      holding.delete(this);
      reports.delete(this);
    });
  }

  /** @param {Outgoing} event */
  offer(event) {
    if (reports.has(this)) return void reports.set(this, event);
    const { debounce, throttle } = this.options;
    if (!debounce && !(throttle && this.timer)) {
      this.sendNow(event);
      if (throttle) this.rest(throttle);
      return;
    }
    this.merge(event);
    this.held = event;
    holding.add(this);
    if (debounce) this.rest(debounce);
  }

  /**
   * Passes the held event's samples on to its successor, or sends it if they cannot be.
   * @param {Outgoing} event
   */
  merge(event) {
    const isPointer = this.options.data === "pointer" || this.options.data === "drag";
    const [old, next] = isPointer ? [pointerIn(this.held), pointerIn(event)] : [];
    if (old && next && old.id === next.id && old.samples.length < MAX_SAMPLES) next.samples.unshift(...old.samples);
    else if (old || [...(this.held?.controls ?? [])][0] !== [...(event.controls ?? [])][0]) this.release();
  }

  /** @param {number} period */
  rest(period) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = 0;
      if (this.held && this.options.throttle) this.rest(period);
      this.release();
    }, period);
  }

  release() {
    const held = this.held;
    this.held = undefined;
    holding.delete(this);
    if (held) this.sendNow(held);
  }

  /** @param {Outgoing} event */
  sendNow(event) {
    if (this.isPaced) {
      reports.set(this, event);
      return sendReports();
    }
    // The server has asked for the first report, and does not count it.
    this.isPaced = REPORTS.includes(this.options.data);
    this.write(event);
  }

  /** @param {Outgoing} event */
  write({ payload, controls, sent }) {
    const number = send(this.address, payload);
    if (number && controls) noteCarried(controls, number);
    sent?.(number);
  }
}
