/* The words in their order, those that the search and the filter leave, and the current one. */
/* global JOINT, BREAK, REJECTED, SKIPPED, folded, marksOf, wordOf */
/* exported Queue */
"use strict";

/** A row of contents.py. Little is done here, because every word is made when the page opens. */
class Item {
  /** @param {Array} row @param {number} rank */
  constructor([readings, chances, share, weakest, isCapitalized, cells], rank) {
    this.proposal = readings[0];
    this.readings = readings.map((reading) => reading || this.proposal);
    this.word = wordOf(this.proposal);
    Object.assign(this, { rank, chances, share, weakest, isCapitalized, cells });
  }

  /** Not every source tells joints, so only breaks count. @returns {boolean} */
  get isDisputed() {
    const plain = (reading) => reading.replaceAll(JOINT, BREAK);
    return this.readings.some((each) => each !== this.proposal && plain(each) !== plain(this.proposal));
  }

  /** @returns {string[]} */
  get distinctReadings() {
    return [...new Set(this.readings)];
  }

  /** @returns {Set<number>} */
  get disputedGaps() {
    const all = this.readings.map(marksOf);
    const gaps = all.flatMap((marks) => [...marks.keys()]);
    return new Set(gaps.filter((gap) => !all.every((marks) => marks.has(gap))));
  }

  /** @returns {number} in percent, of the proposal at its least sure gap */
  get sureness() {
    const marks = marksOf(this.proposal);
    return Math.min(...this.chances.map((chance, at) => (marks.has(at + 1) ? chance : 100 - chance)));
  }
}

class Queue {
  /** @param {Array[]} rows @param {Answers} answers */
  constructor(rows, answers) {
    this.answers = answers;
    this.items = rows.map((row, rank) => new Item(row, rank));
    this.byWord = new Map(this.items.map((item) => [item.word, item]));
    this.shown = this.items;
    this.place = Math.max(this.nextOpen(-1), 0);
  }

  /** @returns {Item | undefined} */
  get current() {
    return this.shown[this.place];
  }

  /** @param {Item} item @returns {"open" | "accepted" | "corrected" | "rejected" | "skipped"} */
  stateOf(item) {
    const answer = this.answers.get(item.word);
    if (!answer) return "open";
    if (answer === REJECTED) return "rejected";
    if (answer === SKIPPED) return "skipped";
    return answer === item.proposal ? "accepted" : "corrected";
  }

  /** @param {Item} item @returns {string} the reviewer's marks, or else the proposed ones */
  readingOf(item) {
    return this.stateOf(item) === "corrected" ? this.answers.get(item.word) : item.proposal;
  }

  /** @param {number} place */
  goTo(place) {
    this.place = Math.max(Math.min(place, this.shown.length - 1), 0);
  }

  /** @param {number} after @returns {number} the next place with no answer, going round, or -1 */
  nextOpen(after) {
    for (let step = 1; step <= this.shown.length; step += 1) {
      const place = (after + step) % this.shown.length;
      if (!this.answers.get(this.shown[place].word)) return place;
    }
    return -1;
  }

  /** The words stay as they are chosen here, so that none vanishes under the reviewer's hands.
   * @param {string} typed @param {string} filter */
  choose(typed, filter) {
    const sought = searchable(folded(typed).replace(/[-~=\s\u00ad]/g, ""));
    const passes = {
      all: () => true,
      disputed: (item) => item.isDisputed,
      reviewed: (item) => !["open", "skipped"].includes(this.stateOf(item)),
    }[filter] ?? ((item) => this.stateOf(item) === filter);
    const holds = (item) => (item.searchable ??= searchable(item.word)).includes(sought);
    this.shown = this.items.filter((item) => (!sought || holds(item)) && passes(item));
    const exact = this.shown.indexOf(this.byWord.get(folded(typed).trim()));
    this.goTo(exact >= 0 || sought || filter !== "all" ? exact : this.nextOpen(-1));
  }

  /** @returns {{here: number, elsewhere: number, share: number}} of the reviewed words */
  tally() {
    const tally = { here: 0, elsewhere: 0, share: 0 };
    for (const [word, answer] of this.answers.byWord) {
      if (answer === SKIPPED) continue;
      const item = this.byWord.get(word);
      tally[item ? "here" : "elsewhere"] += 1;
      tally.share += item?.share ?? 0;
    }
    return tally;
  }
}

/** Accents and vowel points need not be typed. @param {string} word @returns {string} */
function searchable(word) {
  return word.normalize("NFD").replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "").replaceAll("ς", "σ");
}
