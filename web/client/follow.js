// Moving an element with the pointer, ahead of the server.

import { session } from "./socket.js";

/**
 * The elements that are shown where the browser has put them. Each goes back to the server's offset once the event
 * numbered `until` is handled.
 * @type {Map<HTMLElement, { held: string, until: number }>}
 */
const ahead = new Map();

/** @param {number} [handled] Infinity lets go of them all. */
export function yieldToServer(handled = session.handled) {
  for (const [element, { held, until }] of ahead) {
    if (until > handled) continue;
    element.style.removeProperty(held);
    ahead.delete(element);
  }
}

/**
 * @param {HTMLElement} element
 * @param {string} property The custom property that has the server's offset.
 */
export function follower(element, property) {
  const { style } = element;
  const held = `${property}-held`;
  const mark = { held, until: Infinity };
  // Read for each move, because the server can change it or take it away.
  const range = () => (style.getPropertyValue(`${property}-range`).match(/\S+/g) ?? []).map(Number);

  const shown = Number.parseFloat(style.getPropertyValue(held) || style.getPropertyValue(property)) || 0;
  const [min = shown, max = shown, basis = 0, below = 0, above = 0] = range();
  const inside = Math.min(max, Math.max(min, shown));
  const give = shown < min ? below : above;
  // The pull that would show it there, so that catching it past an end makes no jump.
  const origin = inside + (give && (Math.asin(limit((shown - inside) / give)) * basis * 2) / Math.PI);
  ahead.set(element, mark);

  return {
    origin,
    /** @param {number} travel */
    move(travel) {
      const [min, max, basis, below = 0, above = 0] = range();
      if (max === undefined) return void style.removeProperty(held);
      const pull = origin + travel;
      const inside = Math.min(max, Math.max(min, pull));
      const stretch = basis ? Math.sin((limit((pull - inside) / basis) * Math.PI) / 2) : 0;
      style.setProperty(held, `${inside + stretch * (pull < min ? below : above)}px`);
    },
    /** @param {number} number That of the drag's last event, or 0 if there will be no answer. */
    finish(number) {
      mark.until = number;
      yieldToServer();
    },
  };
}

/** @param {number} share */
function limit(share) {
  return Math.min(1, Math.max(-1, share));
}
