// Moving the focus without asking the server: in a group of items, to a new element, and into a popover and back.

import { lifeOf, wantingFocus } from "./nodes.js";

const GROUP = "[data-dacapo-roving]";

/**
 * The buttons and links that can take the focus, without those of groups further in.
 * @param {Element} container
 */
function itemsIn(container) {
  const found = /** @type {NodeListOf<HTMLElement>} */ (container.querySelectorAll("button:enabled, a[href]"));
  const group = container.closest(GROUP);
  return [...found].filter(
    (item) => item.closest(GROUP) === group && item.getClientRects().length && !item.closest("[inert]"),
  );
}

/**
 * @param {HTMLElement} group
 * @param {HTMLElement[]} items
 * @param {number} at Where the focus is; -1 if it is on none of them.
 * @param {string} key
 */
function itemFor(group, items, at, key) {
  const across = getComputedStyle(group).direction === "rtl" ? ["Right", "Left"] : ["Left", "Right"];
  const [back, forward] = group.dataset.dacapoRoving === "vertical" ? ["Up", "Down"] : across;
  const following = [...items.slice(at + 1), ...items.slice(0, at + 1)];
  if (key === "Home") return items[0];
  if (key === "End") return items.at(-1);
  if (key === `Arrow${back}`) return items.at(Math.max(at, 0) - 1);
  if (key === `Arrow${forward}`) return following[0];
  if (group.role === "menu" && key.length === 1)
    return following.find((item) => item.textContent?.trim().toLowerCase().startsWith(key.toLowerCase()));
}

export function watchRovingFocus() {
  /** @param {KeyboardEvent} event */
  const rove = (event) => {
    const { target, key } = event;
    // A field needs these keys for its caret.
    if (!(target instanceof HTMLElement) || target.matches(":read-write, input, select")) return;
    const group = target.closest(GROUP);
    if (!(group instanceof HTMLElement) || event.ctrlKey || event.altKey || event.metaKey) return;
    const items = itemsIn(group);
    // From the group's own stop, the browser's next is outside it.
    if (key === "Tab" && target.tabIndex < 0) items.find((item) => item.tabIndex >= 0)?.focus({ preventScroll: true });
    const item = itemFor(group, items, items.indexOf(target), key);
    if (!item) return;
    event.preventDefault();
    event.stopPropagation();
    item.focus({ preventScroll: true });
    item.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  // In the capture phase, so that a widget around the group does not act on the same key.
  addEventListener("keydown", rove, true);
}

/**
 * Offers the focus to each new element that wants it, for as long as it is on `holder`.
 * @param {Element | null} holder
 */
export function autofocus(holder) {
  for (const element of wantingFocus.splice(0)) if (document.activeElement === holder) element.focus();
}

/** @param {HTMLElement} popover */
export function showPopover(popover) {
  const opener = /** @type {HTMLElement | null} */ (document.activeElement);
  popover.togglePopover(true);
  const wanting = /** @type {HTMLElement | null} */ (popover.querySelector("[autofocus]:not(:disabled)"));
  (wanting ?? itemsIn(popover)[0] ?? popover).focus({ preventScroll: true });
  lifeOf(popover).addEventListener("abort", () => {
    if (document.activeElement === document.body) opener?.focus({ preventScroll: true });
  });
}
