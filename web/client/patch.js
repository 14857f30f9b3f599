// Applying a patch.

import { adoptChildren } from "./adopt.js";
import { call } from "./commands.js";
import { settleControls } from "./controls.js";
import { restoreDrafts, saveDrafts } from "./drafts.js";
import { autofocus } from "./focus.js";
import { yieldToServer } from "./follow.js";
import { hasEditListener, listen, unlisten } from "./listeners.js";
import { goTo, revealFragment } from "./navigation.js";
import {
  forgetLeaving,
  getElement,
  insert,
  move,
  remove,
  setAttribute,
  setProperty,
  setStyle,
  setText,
} from "./nodes.js";
import { noteSaved, root } from "./socket.js";

let hasMounted = false;

/** @param {Patch} patch */
export function applyPatch([, ...ops]) {
  const firstCall = ops.findIndex(([name]) => name === "call" || name === "url" || name === "redirect");
  const commands = firstCall < 0 ? [] : ops.splice(firstCall);
  ops.forEach(applyOp);
  yieldToServer();
  const isMount = ops.some(([name]) => name === "mount");
  // Neither a mount nor a restored draft loses the focus that the user had chosen.
  const holder = isMount ? document.body : document.activeElement;
  if (isMount || ops.some(([name]) => name === "insert")) restoreDrafts();
  // Before the commands, which should find the controls as the server left them.
  settleControls(hasEditListener);
  autofocus(holder);
  commands.forEach(applyOp);
  revealFragment();
  forgetLeaving();
}

/** @param {Op} op */
function applyOp(op) {
  switch (op[0]) {
    case "mount":
      saveDrafts(!hasMounted);
      hasMounted = true;
      return adoptChildren(root, op[1]);
    case "insert":
      return insert(op[1], op[2], op[3]);
    case "move":
      return move(op[1], op[2]);
    case "remove":
      return remove(op[1]);
    case "text":
      return setText(getElement(op[1]), op[2]);
    case "html":
      getElement(op[1]).innerHTML = op[2];
      return;
    case "attr":
      return setAttribute(getElement(op[1]), op[2], op[3]);
    case "style":
      return setStyle(getElement(op[1]), op[2], op[3]);
    case "prop":
      return setProperty(getElement(op[1]), op[2], op[3]);
    case "title":
      document.title = op[1];
      return;
    case "url":
      return goTo(op[1], op[2]);
    case "redirect":
      return location.assign(op[1]);
    case "saved":
      return noteSaved(op[1]);
    case "listen":
      return listen(op[1], op[2], op[3]);
    case "unlisten":
      return unlisten(op[1]);
    case "call":
      return void call(op[1], op[2], op[3], op[4]);
  }
}
