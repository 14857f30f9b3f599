// Keeping the address bar and the server's URL the same.

import { discardDrafts } from "./drafts.js";
import { releaseHeld } from "./outbox.js";
import { root, send, session } from "./socket.js";

const NAVIGATED = 0;

/** The latest URL that the server has been told or has given. */
let agreedUrl = "";
/** The number of the event that told it. */
let navigationEvent = 0;
/** The fragment to scroll to once the server has drawn its page. */
let awaitedFragment = "";

function currentUrl() {
  return location.pathname + location.search + location.hash;
}

/** For a hello. A session that is resumed ignores it, and has its events instead. */
export function takeUrl() {
  agreedUrl = currentUrl();
  return agreedUrl;
}

/** @param {boolean} resumed */
export function resumeNavigation(resumed) {
  if (!resumed) navigationEvent = 0;
  if (currentUrl() !== agreedUrl) reportUrl();
}

function reportUrl() {
  releaseHeld();
  if (session.live) agreedUrl = currentUrl();
  navigationEvent = send(NAVIGATED, currentUrl());
}

/**
 * @param {string} url
 * @param {boolean} replace
 */
export function goTo(url, replace) {
  visit(new URL(location.origin + url), replace);
  // The server must hear it again if an older address is still on its way, or the browser has spelled it otherwise.
  if (navigationEvent > session.handled || currentUrl() !== url) reportUrl();
  agreedUrl = currentUrl();
}

/**
 * @param {URL} url
 * @param {boolean} replace
 */
function visit(url, replace) {
  const leavesPath = url.pathname !== location.pathname;
  if (replace || url.href === location.href) history.replaceState(null, "", url);
  else history.pushState(null, "", url);
  if (leavesPath) discardDrafts();
  if (leavesPath && !replace) scrollTo(0, 0);
  awaitedFragment = replace ? "" : url.hash.slice(1);
}

/** Call this after each patch. */
export function revealFragment() {
  if (!awaitedFragment || navigationEvent > session.handled) return;
  // Unlike `decodeURIComponent`, this takes a stray percent sign.
  const id = new URLSearchParams(`id=${awaitedFragment.replace(/[+&]/g, encodeURIComponent)}`).get("id");
  awaitedFragment = "";
  document.getElementById(id ?? "")?.scrollIntoView();
}

/** @param {MouseEvent} event */
export function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest("a[data-dacapo-link]") : null;
  const isPlain = !(
    event.defaultPrevented ||
    event.button ||
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey ||
    event.altKey
  );
  if (!(link instanceof HTMLAnchorElement) || !isPlain || root.dataset.dacapo === "connecting") return;
  const url = new URL(link.href);
  const staysInDocument = url.hash && url.pathname === location.pathname && url.search === location.search;
  if (url.origin !== location.origin || link.target || link.hasAttribute("download") || staysInDocument) return;
  event.preventDefault();
  visit(url, false);
  reportUrl();
}

export function watchNavigation() {
  addEventListener("click", followLink);
  addEventListener("popstate", () => {
    awaitedFragment = "";
    discardDrafts();
    reportUrl();
  });
}
