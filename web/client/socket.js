// The session: a socket that comes back, and the counts that let it go on where it broke off.

const VERSION = 1;
const GOODBYE = 2;
/** More than this cannot be made up for after an outage, and the page is mounted afresh instead. */
const MAX_QUEUED_EVENTS = 1000;
/** A patch is acknowledged by the next event, or once this many characters have come without one. */
const ACKNOWLEDGE_AFTER = 512;
const FIRST_BACKOFF = 250;
const LAST_BACKOFF = 10_000;
const CONNECT_TIME = 10_000;

export const root = /** @type {HTMLElement} */ (document.getElementById("dacapo"));

export const session = {
  live: false,
  /** How many events have been made, and how many of those the page now reflects. */
  sent: 0,
  handled: 0,
  /** How many events the server takes each second, and at once. */
  rate: [1, 1],
};

/**
 * @typedef {object} Delegate
 * @property {() => object} hello What else the server should know.
 * @property {(resumed: boolean) => void} opened
 * @property {() => void} closed
 * @property {(patch: Patch) => void} patched
 */

/** @type {Delegate} */
let delegate;
/** @type {WebSocket | undefined} */
let socket;
/** @type {string | undefined} */
let token;
/**
 * What the page's saved state is found by. It outlives the session.
 * @type {string | undefined}
 */
let saved;
/**
 * The events that are not acknowledged, oldest first, as JSON.
 * @type {string[]}
 */
let queued = [];
let received = 0;
let unacknowledged = 0;
let maxMessage = Infinity;
let patience = CONNECT_TIME;
let failures = 0;
let liveSince = 0;
let timer = 0;
let isReloading = false;

/** @param {Delegate} owner */
export function startSession(owner) {
  delegate = owner;
  const hurry = () => socket || document.hidden || isReloading || connect();
  addEventListener("online", hurry);
  document.addEventListener("visibilitychange", hurry);
  addEventListener("pageshow", hurry);
  addEventListener("pagehide", (event) => event.persisted || send(GOODBYE, null));
  connect();
}

/** @param {string} secret */
export function noteSaved(secret) {
  saved = secret;
}

/**
 * Queues an event, and returns its number. Returns 0 if it was not taken.
 * @param {number} address
 * @param {unknown} payload
 */
export function send(address, payload) {
  if (!token) return 0;
  const event = `${address},${JSON.stringify(payload ?? null, wellFormed) ?? null}`;
  // UTF-8 takes up to three bytes for each unit.
  if (event.length * 3 + 24 > maxMessage && new Blob([event]).size + 24 > maxMessage) {
    report({ error: "limit", reason: `an event was not sent, because it is larger than ${maxMessage} bytes` });
    return 0;
  }
  queued.push(event);
  if (session.live) transmit(event);
  else if (queued.length > MAX_QUEUED_EVENTS) token = undefined;
  return ++session.sent;
}

/**
 * Half a surrogate pair is not valid JSON to the server.
 * @param {string} _
 * @param {unknown} value
 */
function wellFormed(_, value) {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

/** @param {string} [event] */
function transmit(event) {
  unacknowledged = 0;
  socket?.send(event ? `[${received},${event}]` : `[${received}]`);
}

function connect() {
  const url = `${location.protocol === "https:" ? "wss" : "ws"}://${location.host}${location.pathname}${location.search}`;
  const opening = new WebSocket(url);
  socket = opening;
  opening.onopen = () => {
    const resume = token && { token, received };
    opening.send(JSON.stringify({ version: VERSION, ...delegate.hello(), resume, saved }));
  };
  opening.onmessage = ({ data }) => hear(data);
  opening.onclose = disconnect;
  patience = CONNECT_TIME;
  watch();
}

/** A link can die without closing. A hidden tab's late timer only makes this slower to notice. */
function watch() {
  clearTimeout(timer);
  timer = setTimeout(disconnect, patience);
}

function disconnect() {
  if (socket) {
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    socket = undefined;
  }
  if (session.live) {
    // A page that fails as soon as it is mounted must not be retried at full speed.
    if (performance.now() - liveSince > LAST_BACKOFF) failures = 0;
    session.live = false;
    root.dataset.dacapo = "reconnecting";
    delegate.closed();
  }
  clearTimeout(timer);
  const backoff = Math.min(LAST_BACKOFF, FIRST_BACKOFF * 2 ** failures++);
  timer = setTimeout(connect, backoff * (0.5 + Math.random() / 2));
}

/** @param {string} text */
function hear(text) {
  const message = JSON.parse(text);
  if (Array.isArray(message)) takePatch(/** @type {Patch} */ (message), text.length);
  else if (message.token) takeWelcome(message);
  else if (message.error) return takeRefusal(message);
  else transmit();
  if (socket) watch();
}

/**
 * @param {Patch} patch
 * @param {number} size
 */
function takePatch(patch, size) {
  received++;
  unacknowledged += size;
  session.handled = patch[0];
  queued.splice(0, queued.length - (session.sent - session.handled));
  try {
    delegate.patched(patch);
  } catch (error) {
    // The page no longer matches the server's. A fresh mount mends that.
    reportError(error);
    send(GOODBYE, null);
    token = undefined;
    return disconnect();
  }
  if (root.dataset.dacapo !== "live") root.dataset.dacapo = "live";
  if (unacknowledged >= ACKNOWLEDGE_AFTER) transmit();
}

/** @param {Welcome} welcome */
function takeWelcome({ token: given, resumed, handled, heartbeat, max_message, event_rate }) {
  if (resumed && !token) return disconnect();
  if (!resumed) received = session.sent = session.handled = 0;
  queued = resumed ? queued.slice(queued.length - (session.sent - handled)) : [];
  token = given;
  maxMessage = max_message;
  session.rate = event_rate;
  patience = heartbeat * 3;
  liveSince = performance.now();
  session.live = true;
  queued.forEach(transmit);
  if (resumed) root.dataset.dacapo = "live";
  delegate.opened(resumed);
}

/** @param {Refusal} refusal */
function takeRefusal(refusal) {
  report(refusal);
  // Sending the same events again would only be refused again.
  token = undefined;
  // The saved state may be what makes the page fail.
  if (refusal.error === "failed") saved = undefined;
  disconnect();
  // This page is for another user or another version. Its time in the backoff keeps the reloads apart.
  if (refusal.error === "identity" || refusal.error === "version") {
    isReloading = true;
    clearTimeout(timer);
    timer = setTimeout(() => location.reload(), 1000 + Math.random() * 1000);
  }
}

/** @param {Refusal} detail */
function report(detail) {
  console.warn(`dacapo: ${detail.reason}`);
  root.dispatchEvent(new CustomEvent("dacapo-error", { detail, bubbles: true }));
}
