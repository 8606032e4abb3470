// Keeps liang's soft hyphens out of copied text, and out of the way of the site's search.
(() => {
  "use strict";
  const SOFT_HYPHEN = "\u00ad";

  function markedTextIn(root) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const nodes = [];
    for (let node = root; node; node = walker.nextNode()) {
      if (node.nodeType === Node.TEXT_NODE && node.data.includes(SOFT_HYPHEN)) nodes.push(node);
    }
    return nodes;
  }

  // The browser does the copying, so that links and styles come along as they always do.
  // The marks are back before it next paints.
  function hideWhileCopying() {
    const selection = getSelection();
    for (let index = 0; index < selection.rangeCount; index++) {
      const range = selection.getRangeAt(index);
      for (const node of markedTextIn(range.commonAncestorContainer)) {
        if (!range.intersectsNode(node) || node.parentElement.isContentEditable) continue;
        const places = Array.from(node.data.matchAll(SOFT_HYPHEN), (mark) => mark.index);
        [...places].reverse().forEach((place) => node.deleteData(place, 1));
        requestAnimationFrame(() => places.forEach((place) => node.insertData(place, SOFT_HYPHEN)));
      }
    }
  }

  // The theme finds the matches that hold no mark, and this the others. Either may go first.
  function highlight(root, query, tag, attribute, value) {
    const terms = query?.match(/[\p{L}\p{M}]+/gu);
    if (!root || !terms) return;
    const spread = terms.map((term) => [...term].join(`${SOFT_HYPHEN}?`));
    const pattern = new RegExp(spread.join("|"), "giu");
    for (const node of markedTextIn(root)) {
      if (node.parentElement.matches(`${tag}[${attribute}="${value}"]`)) continue;
      for (const match of [...node.data.matchAll(pattern)].reverse()) {
        if (!match[0].includes(SOFT_HYPHEN)) continue;
        const range = new Range();
        range.setStart(node, match.index);
        range.setEnd(node, match.index + match[0].length);
        const wrapper = document.createElement(tag);
        wrapper.setAttribute(attribute, value);
        range.surroundContents(wrapper);
      }
    }
  }

  function helpMaterial() {
    const { features } = JSON.parse(document.getElementById("__config").textContent);
    if (!features?.includes("search.highlight")) return;
    const update = () => {
      const content = document.querySelector("[data-md-component=content]");
      const query = new URLSearchParams(location.search).get("h");
      highlight(content, query, "mark", "data-md-highlight", "");
    };
    // With instant navigation, pages come and go without being loaded.
    window.document$.subscribe(update);
    window.location$.subscribe(() => setTimeout(update));
  }

  function helpSphinx(query) {
    /* global Search, SphinxHighlight */
    if (typeof Search === "undefined") {
      const body = document.querySelector("div.body") ?? document.body;
      highlight(body, query, "span", "class", "highlighted");
    } else {
      // The search page cuts its summaries from the pages themselves.
      const { htmlToText } = Search;
      Search.htmlToText = (...page) => htmlToText(...page).replaceAll(SOFT_HYPHEN, "");
    }
  }

  function sphinxQuery() {
    try {
      const stored = localStorage.getItem("sphinx_highlight_terms");
      return stored || new URLSearchParams(location.search).get("highlight");
    } catch {
      return null; // the reader has turned storage off
    }
  }

  const query = sphinxQuery(); // Sphinx forgets it as soon as the page is ready
  document.addEventListener("copy", hideWhileCopying);
  document.addEventListener("DOMContentLoaded", () => {
    if (window.document$) helpMaterial();
    if (typeof SphinxHighlight !== "undefined") helpSphinx(query);
  });
})();
