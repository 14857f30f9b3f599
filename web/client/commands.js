// What the server can ask of an element.

import { showPopover } from "./focus.js";
import { findTarget, lifeOf } from "./nodes.js";
import { scrollElement } from "./scrolling.js";
import { root, send } from "./socket.js";

/** @type {Record<string, unknown>} */
let hooks = {};

export async function loadHooks() {
  const url = root.dataset.hooks;
  try {
    if (url) hooks = await import(new URL(url, location.href).href);
  } catch (error) {
    // The rest of the page works without them, and each call then says what is missing.
    reportError(error);
  }
}

/**
 * @param {HTMLElement} element
 * @param {string} command
 * @param {any} argument
 */
function perform(element, command, argument) {
  switch (command) {
    case "focus":
      return element.focus();
    case "blur":
      return element.blur();
    case "scroll":
      return scrollElement(element, argument[0], argument[1]);
    case "reveal":
      return element.scrollIntoView({ block: "nearest", inline: "nearest" });
    case "popover":
      return showPopover(element);
    case "text":
      element.textContent = argument;
      return;
    case "property":
      return Reflect.set(element, argument[0], argument[1]);
    case "measure": {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { position: [x, y], size: [width, height] };
    }
    case "hook": {
      const hook = Object.hasOwn(hooks, argument[0]) ? hooks[argument[0]] : undefined;
      if (typeof hook !== "function") throw new Error(`the hooks export no function named ${argument[0]}`);
      return /** @type {Hook} */ (hook)(element, argument[1], { signal: lifeOf(element) });
    }
    default:
      throw new Error(`there is no command named ${command}`);
  }
}

/**
 * @param {Target} target
 * @param {number} reply Where the answer goes; 0 if none is wanted.
 * @param {string} command
 * @param {unknown} argument
 */
export async function call(target, reply, command, argument) {
  const element = findTarget(target);
  const sessionEnded = lifeOf(window);
  /** @param {object} answer */
  const respond = (answer) =>
    sessionEnded.aborted || send(reply, answer) || send(reply, { error: "the answer is too large" });
  if (!(element instanceof Element) || (reply && !element.isConnected)) return void (reply && respond({}));
  try {
    const result = await perform(/** @type {HTMLElement} */ (element), command, argument);
    if (reply) respond({ ok: JSON.stringify(result) === undefined ? null : result });
  } catch (error) {
    if (reply) respond({ error: String(error) });
    else reportError(error);
  }
}
