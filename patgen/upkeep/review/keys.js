/* From a key to the name of an action. */
/* exported actionOf */
"use strict";

const KEYS = {
  arrowleft: "left", arrowright: "right", home: "firstGap", end: "lastGap",
  arrowup: "previous", arrowdown: "next",
  " ": "cycle", "-": "makeBreak", b: "makeBreak", "=": "makeJoint", j: "makeJoint",
  backspace: "makeNothing", delete: "makeNothing", n: "makeNothing",
  enter: "accept", s: "skip", x: "reject", u: "undo", "/": "search", escape: "endSearch",
};
const WITH_CONTROL = { s: "save", z: "undo" };
const IN_SEARCH = { enter: "edit", escape: "endSearch", arrowup: "previous", arrowdown: "next" };

/** @param {KeyboardEvent} event @returns {string | undefined} */
function actionOf(event) {
  if (!event.key || event.isComposing || event.altKey) return undefined;
  const key = keyOf(event);
  const isTyping = event.target.matches("input, select");
  if (event.ctrlKey || event.metaKey) {
    return event.shiftKey || (isTyping && key === "z") ? undefined : WITH_CONTROL[key];
  }
  if (isTyping) return event.target.id === "search" ? IN_SEARCH[key] : undefined;
  if (/^[1-9]$/.test(key)) return "take";
  const isOtherControl = event.target.matches("button:not(.gap), summary");
  return isOtherControl && (key === "enter" || key === " ") ? undefined : KEYS[key];
}

/** On a keyboard for another script, a letter's key goes by its place.
 * @param {KeyboardEvent} event @returns {string} */
function keyOf(event) {
  const isOtherScript = /^[\p{L}\p{M}]/u.test(event.key) && !/^\p{Script=Latin}/u.test(event.key);
  return (isOtherScript && event.code.startsWith("Key") ? event.code.slice(3) : event.key).toLowerCase();
}
