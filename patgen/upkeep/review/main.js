/* What the reviewer can do, and the controls that do it. */
/* global Answers, BREAK, Editor, JOINT, Listing, Queue, REJECTED, SKIPPED, actionOf, byId, counted,
   download, marksOf, numeral, readList, textOf, withJointsOf, withMarks, writeList */
"use strict";

const NAMED = 5; // words or lines in a notice
const MARK_NAMES = { [BREAK]: "a break", [JOINT]: "a joint" };

const contents = JSON.parse(byId("contents").textContent);
const answers = new Answers(contents.id, draw);
const queue = new Queue(contents.rows, answers);
const editor = new Editor(contents, cycle, take);
const listing = new Listing(queue, contents.language, visit);
let isSaved = true;

function draw() {
  const item = queue.current;
  editor.show(item, item ? queue.readingOf(item) : "", item ? queue.stateOf(item) : "open");
  drawProgress();
  for (const id of ["accept", "skip", "reject"]) byId(id).ariaDisabled = String(!item);
  byId("undo").ariaDisabled = String(!answers.steps.length);
  byId("unstored").hidden = answers.isStored;
  byId("save").classList.toggle("unsaved", !isSaved);
  listing.show();
}

function drawProgress() {
  const { here, elsewhere, share } = queue.tally();
  const hasShares = contents.settledShare !== null;
  const done = hasShares ? Math.min(contents.settledShare + share, 1) : here / queue.items.length;
  byId("meter").value = done;
  byId("progress").textContent = [
    `${numeral(here)} of ${counted(queue.items.length, "word")} reviewed`,
    elsewhere ? `, and ${numeral(elsewhere)} from other pages` : "",
    hasShares ? ` · ${(100 * done).toFixed(done < 0.1 ? 2 : 1)}\u00a0% of running text` : "",
  ].join("");
}

/** Shown under the buttons, and read out by a screen reader. @param {string} message */
function say(message) {
  byId("status").textContent = message;
}

/** For what must stay in sight. @param {string[]} lines */
function notify(lines) {
  byId("notice-text").textContent = lines.join("\n");
  byId("notice").hidden = false;
  say(lines.join(" "));
}

/** @param {Iterable<[string, string]>} given by word */
function record(given) {
  answers.give(given);
  isSaved = false;
}

/** A change is an answer at once, so that none is lost for want of Accept.
 * @param {number | undefined} gap @param {string | undefined} mark */
function setMark(gap, mark) {
  const item = queue.current;
  if (!item || !gap) return;
  const marks = marksOf(queue.readingOf(item));
  if (marks.get(gap) === mark) return;
  const reading = withMarks(item.word, marks.set(gap, mark));
  record([[item.word, reading]]);
  say(`Now ${MARK_NAMES[mark] ?? "nothing"}: ${reading.replaceAll(BREAK, "-")}`);
  draw();
}

/** @param {number | undefined} gap */
function cycle(gap) {
  const now = queue.current && marksOf(queue.readingOf(queue.current)).get(gap);
  setMark(gap, now ? { [BREAK]: JOINT }[now] : BREAK);
}

/** @param {number} row of the sources' readings */
function take(row) {
  const item = queue.current;
  const theirs = item?.distinctReadings[row];
  if (!theirs) return;
  const reading = row && !theirs.includes(JOINT) ? withJointsOf(theirs, queue.readingOf(item)) : theirs;
  record([[item.word, reading]]);
  say(`Now ${reading.replaceAll(BREAK, "-")}`);
  draw();
  editor.focus();
}

/** @param {string} verb @param {string} [answer] by default the word as it stands */
function conclude(verb, answer) {
  const item = queue.current;
  if (!item) return;
  const reading = queue.readingOf(item);
  record([[item.word, answer ?? reading]]);
  // A filter for words with answers is for going through them again.
  const isRevisit = ["reviewed", "skipped"].includes(byId("filter").value);
  const next = isRevisit ? queue.place + 1 : queue.nextOpen(queue.place);
  const isLast = !queue.shown[next];
  if (!isLast) queue.goTo(next);
  const done = `${verb}: ${answer ? item.word : reading.replaceAll(BREAK, "-")}.`;
  say(isLast ? `${done} That was the last word here. Press Save.` : done);
  draw();
}

/** @param {number} place @param {boolean} isToEdit */
function visit(place, isToEdit) {
  queue.goTo(place);
  draw();
  if (isToEdit) edit();
}

function edit() {
  editor.focus();
  byId("card").scrollIntoView({ block: "nearest" });
}

function choose() {
  queue.choose(byId("search").value, byId("filter").value);
  say(`Showing ${counted(queue.shown.length, "word")}.`);
  draw();
}

function showAll() {
  byId("search").value = "";
  byId("filter").value = "all";
  choose();
}

function undo() {
  const words = answers.undo();
  const item = words.length === 1 ? queue.byWord.get(words[0]) : undefined;
  if (item && !queue.shown.includes(item)) showAll();
  if (item) queue.goTo(queue.shown.indexOf(item));
  isSaved &&= !words.length;
  say(words.length ? `Undone: ${item?.word ?? counted(words.length, "answer")}.` : "Nothing to undo.");
  draw();
}

function save() {
  const { here, elsewhere } = queue.tally();
  if (!(here + elsewhere)) return say("No word is reviewed yet, so there is nothing to save.");
  const rank = ([word]) => queue.byWord.get(word)?.rank ?? queue.items.length;
  const ordered = [...answers.byWord].sort((one, other) => rank(one) - rank(other));
  download("reviewed.txt", writeList(ordered, contents.tellsJoints));
  isSaved = true;
  draw();
  return say(`Saved ${counted(here + elsewhere, "word")} among your downloads.`);
}

/** @param {File} file */
async function load(file) {
  let read;
  try {
    read = await textOf(file);
  } catch (error) {
    return notify([`${file.name} was not loaded: ${error.message}.`]);
  }
  const list = readList(read.text);
  const { answers: given, faults } = list;
  const refusal = whyUseless(list);
  if (refusal) return notify([`${file.name} was not loaded: ${refusal}.`]);
  for (const [word, answer] of list.tellsJoints ? [] : given) {
    const item = queue.byWord.get(word);
    if (item && answer !== REJECTED) given.set(word, withJointsOf(answer, queue.readingOf(item)));
  }
  const differs = (word) => ![undefined, SKIPPED, given.get(word)].includes(answers.get(word));
  const replaced = [...given.keys()].filter(differs);
  record(given);
  showAll();
  return notify([
    `Loaded ${counted(given.size, "word")} from ${file.name}.`,
    read.isGuessed && "It is not UTF-8, so it was read as Windows-1252.",
    replaced.length && `It replaced ${counted(replaced.length, "answer")} of yours: ` +
      `${replaced.slice(0, NAMED).join(", ")}${replaced[NAMED] ? ", …" : "."} Undo takes the whole list back.`,
    faults.length && `${counted(faults.length, "line")} could not be used:`,
    ...faults.slice(0, NAMED),
  ].filter(Boolean));
}

/** @param {ReturnType<readList>} list @returns {string} */
function whyUseless({ answers: given, faults, hasMarks }) {
  if (faults.length > given.size) return `most lines cannot be used, such as ${faults[0]}`;
  if (!given.size) return "it has no words";
  return hasMarks ? "" : "its words have no break marks";
}

const ACTIONS = {
  left: () => editor.move(-editor.rightwards),
  right: () => editor.move(editor.rightwards),
  firstGap: () => editor.move(-Infinity),
  lastGap: () => editor.move(Infinity),
  previous: () => visit(queue.place - 1, false),
  next: () => visit(queue.place + 1, false),
  cycle: () => cycle(editor.gap),
  makeBreak: () => setMark(editor.gap, BREAK),
  makeJoint: () => setMark(editor.gap, JOINT),
  makeNothing: () => setMark(editor.gap, undefined),
  take: ({ key }) => take(key - 1),
  accept: () => conclude("Accepted"),
  skip: () => conclude("Skipped", SKIPPED),
  reject: () => conclude("No word", REJECTED),
  search: () => {
    byId("search").focus();
    byId("search").select();
  },
  endSearch: () => {
    if (queue.shown.length < queue.items.length || byId("search").value) showAll();
    edit();
  },
  edit,
  undo,
  save,
};
const REPEATING = ["left", "right", "previous", "next", "undo"]; // a held key must not judge words

document.addEventListener("keydown", (event) => {
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || REPEATING.includes(action)) ACTIONS[action](event);
});
// Firefox clicks a button when Space comes up, whatever was done when it went down.
byId("word").addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
for (const action of ["accept", "skip", "reject", "undo", "save"]) {
  byId(action).addEventListener("click", (event) => {
    ACTIONS[action]();
    if (event.detail) editor.focus(); // or else, after the mouse, Enter would press this again
  });
}
byId("search").addEventListener("input", choose);
byId("filter").addEventListener("change", choose);
byId("load").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", async ({ target }) => {
  if (target.files.length) await load(target.files[0]);
  target.value = ""; // so that the same file can be picked again
  editor.focus();
});
byId("dismiss").addEventListener("click", () => {
  byId("notice").hidden = true;
  editor.focus();
});
window.addEventListener("beforeunload", (event) => {
  if (!answers.isStored && !isSaved) event.preventDefault();
});

document.title = [document.title, contents.language, contents.name].filter(Boolean).join(" · ");
draw();
editor.focus();
