/* The words around the current one. Only a few dozen are drawn, however many there are. */
/* global STATE_NAMES, byId, element, numeral, readingElement */
/* exported Listing */
"use strict";

const ROWS = 50;
const SURE = 90; // percent

class Listing {
  /** @param {Queue} queue @param {string} language @param {(place: number) => void} onChoose */
  constructor(queue, language, onChoose) {
    Object.assign(this, { queue, language, onChoose });
    this.list = byId("listing");
    /** @type {Map<Item, {row: HTMLElement, answer: string | undefined}>} */
    this.drawn = new Map();
    byId("earlier").addEventListener("click", () => this.turn(-ROWS));
    byId("later").addEventListener("click", () => this.turn(ROWS));
  }

  /** @returns {number} the place of the first row */
  get first() {
    return this.queue.place - (this.queue.place % ROWS);
  }

  /** @param {number} rows */
  turn(rows) {
    if (this.queue.shown[this.first + rows]) this.onChoose(this.first + rows, false);
  }

  show() {
    const { queue, first } = this;
    const items = queue.shown.slice(first, first + ROWS);
    const hadFocus = this.list.contains(document.activeElement);
    this.drawn = new Map(items.map((item) => {
      const [old, answer] = [this.drawn.get(item), queue.answers.get(item.word)];
      return [item, old && old.answer === answer ? old : { row: this.rowOf(item), answer }];
    }));
    this.arrange(Array.from(this.drawn.values(), ({ row }) => row));
    for (const [item, { row }] of this.drawn) {
      row.firstChild.ariaCurrent = item === queue.current ? "true" : null;
      row.firstChild.tabIndex = item === queue.current ? 0 : -1;
    }
    const range = `${numeral(first + 1)}–${numeral(first + items.length)}`;
    byId("range").textContent = items.length ? `${range} of ${numeral(queue.shown.length)}` : "No words";
    byId("earlier").ariaDisabled = String(!first);
    byId("later").ariaDisabled = String(first + ROWS >= queue.shown.length);
    const current = this.drawn.get(queue.current)?.row;
    if (current) this.reveal(current);
    if (hadFocus) current?.firstChild.focus({ preventScroll: true });
  }

  /** Rows that are in place already are left alone. @param {HTMLElement[]} rows */
  arrange(rows) {
    const old = [...this.list.children];
    const fits = old.length === rows.length && rows.every((row, at) => row === old[at] || !row.isConnected);
    if (fits) rows.forEach((row, at) => row !== old[at] && old[at].replaceWith(row));
    else this.list.replaceChildren(...rows);
  }

  /** Scrolls the list and never the page, and leaves the next words in sight. @param {HTMLElement} row */
  reveal(row) {
    const { list } = this;
    const lowest = row.offsetTop + Math.min(4 * row.offsetHeight, list.clientHeight) - list.clientHeight;
    list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), row.offsetTop);
  }

  /** @param {Item} item @returns {HTMLElement} */
  rowOf(item) {
    const state = this.queue.stateOf(item);
    const badge = element("span", `badge ${state}`, STATE_NAMES[state]);
    if (state === "open") {
      badge.append(item.isDisputed ? "disputed" : `${item.sureness}\u00a0%`);
      badge.classList.toggle("doubt", item.isDisputed || item.sureness < SURE);
    }
    const reading = readingElement(this.queue.readingOf(item), item, this.language);
    const button = element("button", state, reading, " ", badge);
    button.type = "button";
    button.addEventListener("click", () => this.onChoose(this.queue.shown.indexOf(item), true));
    return element("li", "", button);
  }
}
