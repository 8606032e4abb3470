/* What the editor and the listing both draw. Words only ever become text nodes. */
/* global JOINT, marksOf, wordOf */
/* exported STATE_NAMES, asWritten, byId, element, numeral, counted, readingElement, spoken */
"use strict";

const STATE_NAMES = {
  open: "",
  accepted: "✓ accepted",
  corrected: "✓ corrected",
  rejected: "no word",
  skipped: "skipped",
};

/** @param {string} id @returns {HTMLElement} */
function byId(id) {
  return document.getElementById(id);
}

/** @param {string} tag @param {string} className @param {...(Node | string)} children */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {number} number @returns {string} */
function numeral(number) {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** @param {number} number @param {string} noun @returns {string} */
function counted(number, noun) {
  return `${numeral(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * A word in small, with - at its breaks and = at its joints.
 * @param {string} reading @param {Item} item @param {string} language @returns {HTMLElement}
 */
function readingElement(reading, item, language) {
  const made = element("bdi", "reading");
  const [marks, disputed] = [marksOf(reading), item.disputedGaps];
  Array.from(wordOf(reading)).forEach((letter, gap) => {
    if (marks.has(gap)) {
      const isJoint = marks.get(gap) === JOINT;
      const mark = element("span", isJoint ? "mark joint" : "mark", isJoint ? "=" : "-");
      mark.classList.toggle("doubt", disputed.has(gap));
      made.append(mark);
    }
    made.append(gap ? letter : asWritten(letter, item, language));
  });
  made.normalize();
  made.lang = language;
  made.translate = false;
  return made;
}

/** A name is easier to know by its capital. The saved list has none.
 * @param {string} first letter @param {Item} item @param {string} language @returns {string} */
function asWritten(first, item, language) {
  return item.isCapitalized ? first.toLocaleUpperCase(language || "en") : first;
}

/** Screen readers pass over signs. @param {string} reading @returns {string} */
function spoken(reading) {
  return reading.replaceAll("~", ", break, ").replaceAll(JOINT, ", joint, ");
}
