/* The reviewer's answers, with undo. Each is stored under a key of its own, so that an answer costs
   the same however many there are, and two tabs do not overwrite each other. */
/* exported Answers */
"use strict";

class Answers {
  /** @param {string} page its identity @param {() => void} onChange by another tab */
  constructor(page, onChange) {
    this.prefix = `liang:${page}:`;
    /** @type {Map<string, string>} */
    this.byWord = new Map();
    /** @type {Map<string, string | undefined>[]} what each step replaced */
    this.steps = [];
    this.isStored = true;
    this.withStorage((storage) => {
      for (const key of Object.keys(storage)) this.takeStored(key, storage.getItem(key));
    });
    window.addEventListener("storage", (event) => {
      if (this.takeStored(event.key ?? "", event.newValue)) onChange();
    });
  }

  /** @param {string} word @returns {string | undefined} */
  get(word) {
    return this.byWord.get(word);
  }

  /** One step for `undo`. @param {Iterable<[string, string]>} answers by word */
  give(answers) {
    this.steps.push(new Map(Array.from(answers, ([word]) => [word, this.get(word)])));
    this.put(answers);
  }

  /** @returns {string[]} the words of the step that was taken back */
  undo() {
    const step = this.steps.pop() ?? new Map();
    this.put(step);
    return [...step.keys()];
  }

  /** @param {Iterable<[string, string | undefined]>} answers */
  put(answers) {
    for (const [word, answer] of answers) this.remember(word, answer);
    this.withStorage((storage) => {
      for (const [word, answer] of answers) {
        if (answer) storage.setItem(this.prefix + word, answer);
        else storage.removeItem(this.prefix + word);
      }
    });
  }

  /** @param {string} word @param {string | null | undefined} answer */
  remember(word, answer) {
    if (answer) this.byWord.set(word, answer);
    else this.byWord.delete(word);
  }

  /** @param {string} key @param {string | null} answer @returns {boolean} whether it is ours */
  takeStored(key, answer) {
    const isOurs = key.startsWith(this.prefix);
    if (isOurs) this.remember(key.slice(this.prefix.length), answer);
    return isOurs;
  }

  /** A browser may forbid it, or have no room left. @param {(storage: Storage) => void} use */
  withStorage(use) {
    try {
      use(window.localStorage);
    } catch {
      this.isStored = false;
    }
  }
}
