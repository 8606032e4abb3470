/* A word's marks, and the saved list, which is in OpenTaal's notation: meetreeksen;meet=reek~sen */
/* exported BREAK, JOINT, REJECTED, SKIPPED, wordOf, marksOf, withMarks, withJointsOf, folded, writeList, readList */
"use strict";

const BREAK = "~";
const JOINT = "=";

// An answer is a word with its marks, or one of these.
const REJECTED = "!";
const SKIPPED = "?";

const LETTERS_PER_BREAK = 50; // with fewer marks, it is a plain vocabulary
const HEADING = /^[ \t",;]*#\s*liang\s+review:(.*)/im;
const NO_WORD = /^[\s",;]*#\s*no\s+word:\s*([^\s",;]+)/;
const WORD = /^(?=.*\p{L})(?:l·l|[\p{L}\p{M}'-]|\u200c|\u200d)+$/u;

/** @param {string} reading @returns {string} */
function wordOf(reading) {
  return reading.replace(/[~=]/g, "");
}

/** @param {string} reading @returns {Map<number, string>} by the number of letters before each */
function marksOf(reading) {
  const marks = new Map();
  let gap = 0;
  for (const character of reading) {
    if (character === BREAK || character === JOINT) marks.set(gap, character);
    else gap += 1;
  }
  return marks;
}

/** @param {string} word @param {Map<number, string>} marks @returns {string} */
function withMarks(word, marks) {
  return Array.from(word, (letter, gap) => ((gap && marks.get(gap)) || "") + letter).join("");
}

/** For a list that does not tell joints. @param {string} reading @param {string} model @returns {string} */
function withJointsOf(reading, model) {
  const [marks, theirs] = [marksOf(reading), marksOf(model)];
  for (const gap of marks.keys()) marks.set(gap, theirs.get(gap) ?? BREAK);
  return withMarks(wordOf(reading), marks);
}

/** As liang has its words. @param {string} text @returns {string} */
function folded(text) {
  const composed = text.normalize("NFC").replaceAll("İ", "i").replace(/Σ(?=[~=]+\p{L})/gu, "σ");
  return composed.toLowerCase().normalize("NFC").replaceAll("’", "'").replace(/[‐‑]/g, "-");
}

/**
 * @param {Iterable<[string, string]>} answers by word
 * @param {boolean} tellsJoints whether a break that is not marked as a joint is none
 * @returns {string}
 */
function writeList(answers, tellsJoints) {
  const entries = [];
  const rejected = [];
  for (const [word, answer] of answers) {
    if (answer === REJECTED) rejected.push(`# no word: ${word}`);
    else if (answer !== SKIPPED) entries.push(`${word};${answer}`);
  }
  const hasJoints = tellsJoints || entries.some((entry) => entry.includes(JOINT));
  const heading = `# liang review: ~ is a break${hasJoints ? " and = is a joint" : ""}`;
  return [heading, ...entries, ...rejected, ""].join("\n");
}

/**
 * A saved list, also after an editor or a spreadsheet has had it; or words with hyphens.
 * @param {string} text
 * @returns {{answers: Map<string, string>, faults: string[], hasMarks: boolean, tellsJoints: boolean}}
 */
function readList(text) {
  const answers = new Map();
  const firstLines = new Map();
  const faults = [];
  const heading = HEADING.exec(text)?.[1];
  const lines = text.split(/\r\n?|\n/);
  lines.forEach((typed, index) => {
    const { word, answer, cause } = readLine(folded(typed), heading !== undefined);
    if (cause) {
      faults.push(`line ${index + 1}: “${typed.trim().slice(0, 60)}”: ${cause}`);
    } else if (answers.has(word) && answers.get(word) !== answer) {
      faults.push(`line ${index + 1}: “${word}” has another answer on line ${firstLines.get(word)}`);
    } else if (word && !answers.has(word)) {
      answers.set(word, answer);
      firstLines.set(word, index + 1);
    }
  });
  const all = [...answers.values()].join("");
  const hasMarks = heading !== undefined || (all.length - wordOf(all).length) * LETTERS_PER_BREAK > all.length;
  return { answers, faults, hasMarks, tellsJoints: (all + (heading ?? "")).includes(JOINT) };
}

/** @param {string} line @param {boolean} isReview
 * @returns {{word?: string, answer?: string, cause?: string}} */
function readLine(line, isReview) {
  const rejected = NO_WORD.exec(line);
  if (rejected) return { word: rejected[1], answer: REJECTED };
  const cells = line.replace(/(#|(^|\s)%).*/, "").split(/[;,\t]/);
  const filled = cells.map((cell) => cell.replaceAll('"', "").trim()).filter((cell) => /[^\d.]/.test(cell));
  if (!filled.length) return {};
  const [first, marked = first] = filled.slice(0, 2).sort((one, other) => one.length - other.length);
  const isPair = filled.length > 1;
  if (isReview && !isPair) return { cause: "it has no hyphenation after the word" };
  // Beside a word that has no hyphen of its own, a hyphen is a break.
  const breaks = isPair && first.includes("-") ? /[|¦]/g : /[-|¦‧\u00ad]|(?<!l)·|·(?!l)/g;
  const reading = marked.replace(breaks, BREAK);
  const word = wordOf(reading);
  if (!WORD.test(word)) return { cause: "it is not one word with its marks" };
  if (isPair && word !== first) return { cause: "the hyphenation spells another word" };
  return { word, answer: withMarks(word, marksOf(reading)) };
}
