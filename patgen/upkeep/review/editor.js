/* The word under review: its letters, a button in each gap, and how the sources break it. */
/* global BREAK, JOINT, STATE_NAMES, asWritten, byId, element, marksOf, numeral, readingElement, spoken, withMarks */
/* exported Editor */
"use strict";

const MARK_CLASSES = { [BREAK]: "break", [JOINT]: "joint" };
const DOUBTFUL = 10; // percent from 0 or from 100
const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

class Editor {
  /** @param {object} contents @param {(gap: number) => void} onClick @param {(row: number) => void} onTake */
  constructor(contents, onClick, onTake) {
    Object.assign(this, { contents, onClick, onTake });
    this.box = byId("word");
    this.box.lang = contents.language;
    /** @type {Map<number, HTMLButtonElement>} */
    this.buttons = new Map();
    this.gap = 0;
    byId("card").style.setProperty("--sources", contents.sources.length);
    byId("about-chances").textContent = contents.isWeighted
      ? "A number is the chance of a break there, in percent."
      : "A number says in what percentage of the words the patterns break between the same four letters.";
  }

  /** @param {Item | undefined} item @param {string} reading @param {string} state */
  show(item, reading, state) {
    const hadFocus = this.box.contains(document.activeElement) || document.activeElement === byId("nothing");
    this.box.hidden = !item;
    byId("nothing").hidden = Boolean(item);
    byId("verdict").textContent = STATE_NAMES[state];
    byId("verdict").className = `badge ${state}`;
    const marks = marksOf(reading);
    if (item !== this.item || [...marks.keys()].some((gap) => !this.buttons.has(gap))) {
      this.item = item;
      this.build(marks);
    }
    if (item) this.mark(marks, reading, state);
    if (hadFocus) this.focus();
  }

  /** @param {Map<number, string>} marks */
  build(marks) {
    const { item, contents } = this;
    this.buttons.clear();
    byId("place").textContent = item ? describePlace(item) : "";
    byId("readings").replaceChildren(...(item ? readingRows(item, contents, this.onTake) : []));
    byId("arrival").textContent = item ? `${item.word}: ${spoken(withMarks(item.word, marks))}` : "";
    if (!item) return;
    // A long word wraps at the proposed breaks, and so stays in place when a mark changes.
    const [proposed, cells] = [marksOf(item.proposal), cellsOf(item, marks)];
    const syllables = [element("span", "syllable")];
    cells.forEach(([text, end], at) => {
      const letter = element("span", "letter", at ? text : asWritten(text, item, contents.language));
      letter.ariaHidden = "true";
      syllables.at(-1).append(letter);
      if (at < cells.length - 1) syllables.at(-1).append(this.buttonAt(end));
      if (proposed.has(end)) syllables.push(element("span", "syllable"));
    });
    this.box.dir = RIGHT_TO_LEFT.test(item.word) ? "rtl" : "ltr";
    this.box.style.setProperty("--letters", cells.length);
    this.box.replaceChildren(...syllables);
    this.choose(this.buttons.has(item.weakest) ? item.weakest : [...this.buttons.keys()][0]);
  }

  /** @param {number} gap @returns {HTMLButtonElement} */
  buttonAt(gap) {
    const button = element("button", "gap", element("span", "ring"), element("span", "chance"));
    button.type = "button";
    button.lang = "en";
    button.dataset.gap = gap;
    button.addEventListener("focus", () => this.choose(gap));
    button.addEventListener("click", () => {
      button.focus(); // Safari does not, on a click
      this.onClick(gap);
    });
    this.buttons.set(gap, button);
    return button;
  }

  /** @param {Map<number, string>} marks @param {string} reading @param {string} state */
  mark(marks, reading, state) {
    const { item } = this;
    const [letters, proposed, disputed] = [Array.from(item.word), marksOf(item.proposal), item.disputedGaps];
    const [left, right] = this.contents.minima;
    this.box.className = state;
    this.box.ariaLabel = `${item.word}: ${spoken(reading)}`;
    for (const [gap, button] of this.buttons) {
      const [kind, chance] = [MARK_CLASSES[marks.get(gap)] ?? "none", item.chances[gap - 1]];
      const isClosed = gap < left || letters.length - gap < right;
      const isDoubtful = proposed.has(gap) ? chance < 100 - DOUBTFUL : chance > DOUBTFUL;
      const hasChance = !isClosed && (isDoubtful || proposed.has(gap) || disputed.has(gap));
      button.className = `gap ${kind}${disputed.has(gap) ? " disputed" : ""}${isClosed ? " closed" : ""}`;
      button.lastChild.textContent = hasChance ? chance : "";
      button.lastChild.classList.toggle("doubtful", hasChance && isDoubtful);
      button.title = isClosed ? "The patterns never break this near an edge" : "";
      button.ariaLabel = [
        `${letters.slice(0, gap).join("")} | ${letters.slice(gap).join("")}: ${kind === "none" ? "nothing" : kind}`,
        hasChance && `${chance} percent for a break`,
        disputed.has(gap) && "the sources disagree",
      ].filter(Boolean).join(", ");
    }
  }

  /** Only one gap is a stop for the Tab key. @param {number | undefined} gap */
  choose(gap) {
    this.gap = gap;
    for (const [each, button] of this.buttons) button.tabIndex = each === gap ? 0 : -1;
  }

  /** @param {number} steps in the order of reading */
  move(steps) {
    const gaps = [...this.buttons.keys()];
    this.choose(gaps[Math.max(Math.min(gaps.indexOf(this.gap) + steps, gaps.length - 1), 0)]);
    this.focus();
  }

  /** @returns {number} the steps that lead one gap to the right */
  get rightwards() {
    return this.box.dir === "rtl" ? -1 : 1;
  }

  focus() {
    (this.buttons.get(this.gap) ?? (this.item ? this.box : byId("nothing"))).focus({ preventScroll: true });
  }
}

/** Sources that agree share a row.
 * @param {Item} item @param {object} contents @param {(row: number) => void} onTake @returns {HTMLElement[]} */
function readingRows(item, { sources, language }, onTake) {
  return item.distinctReadings.map((reading, row) => {
    const names = sources.filter((_, at) => item.readings[at] === reading);
    const heading = element("th", "", element("bdi", "", names.join(", ")));
    heading.scope = "row";
    const button = element("button", "", readingElement(reading, item, language));
    Object.assign(button, { type: "button", title: `Take these breaks (${row + 1})` });
    button.addEventListener("click", () => onTake(row));
    return element("tr", "", heading, element("td", "", button));
  });
}

/** A loaded list may have a mark inside a cluster, which must be seen to be undone.
 * @param {Item} item @param {Map<number, string>} marks @returns {[string, number][]} */
function cellsOf(item, marks) {
  const fits = item.cells && [...marks.keys()].every((gap) => item.cells.some(([, end]) => end === gap));
  return fits ? item.cells : Array.from(item.word, (letter, at) => [letter, at + 1]);
}

/** @param {Item} item @returns {string} */
function describePlace(item) {
  const once = item.share && Number((1 / item.share).toPrecision(2));
  const frequency = once ? ` · once in ${numeral(Math.round(once))} words` : "";
  return `Word ${numeral(item.rank + 1)}${frequency}`;
}
