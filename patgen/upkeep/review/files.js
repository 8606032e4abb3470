/* From a file that the reviewer picks to text, and from text to a download. */
/* exported textOf, download */
"use strict";

const LARGEST_FILE = 50e6; // bytes

/** @param {File} file @returns {Promise<{text: string, isGuessed: boolean}>} */
async function textOf(file) {
  if (file.size > LARGEST_FILE) throw new Error("it is too large for a list of words");
  const bytes = new Uint8Array(await file.arrayBuffer());
  let [text, isGuessed] = ["", false];
  try {
    text = new TextDecoder(unicodeEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    [text, isGuessed] = [new TextDecoder("windows-1252").decode(bytes), true];
    if (3 * bytes.filter((byte) => byte > 127).length > bytes.length) {
      throw new Error("it is not UTF-8. Save it as that, and load it again");
    }
  }
  if (text.includes("\0")) throw new Error("it is not plain text");
  return { text: text.replaceAll("\x1a", "").replaceAll("\ufeff", ""), isGuessed };
}

/** UTF-16 shows by its byte-order mark, or by its zeros. @param {Uint8Array} bytes @returns {string} */
function unicodeEncoding(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zero = bytes.subarray(0, 4096).indexOf(0);
  if (zero < 0) return "utf-8";
  return zero % 2 ? "utf-16le" : "utf-16be";
}

/** @param {string} name @param {string} text */
function download(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000); // a phone may first ask where to put it
}
