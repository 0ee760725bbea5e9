// Shows the messages of src/playground/message.rs, which describes their fields.

import { find, make } from "./dom.js";
import { mark, select } from "./editor.js";

/**
 * @typedef {import("./editor.js").Place} Place
 * @typedef {{rule: string, premises: number, judgement: string}} TreeNode
 * @typedef {{kind: "section", title: string, command: string}
 *   | {kind: "output", text: string, tone: string}
 *   | {kind: "remark", text: string, tone: string, places: Place[]}
 *   | {kind: "tree", nodes: TreeNode[]}
 *   | {kind: "page", html: string}} Message
 */

export const results = find("#results", HTMLElement);

/** @type {Place[]} */
let marked = [];

export function clear() {
  results.replaceChildren();
  mark((marked = []));
}

/** @param {Message} message */
export function show(message) {
  const section = results.querySelector("section:last-of-type") ?? results;
  switch (message.kind) {
    case "section": {
      const heading = make("div", "heading", make("h2", "", message.title), make("code", "", message.command));
      return results.append(make("section", "", heading));
    }
    case "output": {
      const [verdict, ...reasons] = message.text.split("\n");
      if (message.tone !== "plain" && reasons.length > 0) return section.append(claim(verdict, message.tone, reasons));
      const output = make("pre", `output ${message.tone}`, ...isolated(message.text));
      const isDrawn = section.lastElementChild?.matches(".tree");
      return section.append(isDrawn ? make("details", "", make("summary", "", "As text"), output) : output);
    }
    case "remark":
      section.append(make("pre", `remark ${message.tone}`, ...isolated(message.text)));
      if (message.places.length === 0) return;
      section.append(make("div", "row", ...message.places.map(button)));
      return mark((marked = [...marked, ...message.places]));
    case "tree": {
      const drawn = section.appendChild(tree(message.nodes));
      // A wide tree shrinks while it stays legible, and then scrolls to its conclusion.
      drawn.style.fontSize = `${Math.max(0.97 * (drawn.clientWidth / drawn.scrollWidth), 0.75) * 0.85}rem`;
      return drawn.scrollTo((drawn.scrollWidth - drawn.clientWidth) / 2, 0);
    }
    case "page":
      return section.append(stepper(message.html));
  }
}

/**
 * Sets apart the letters of right-to-left scripts, which would reorder the term around them.
 * @param {string} text
 */
function isolated(text) {
  const runs = text.split(/([\u0590-\u08ff\ufb1d-\ufefc]+)/);
  return runs.map((run, index) => (index % 2 ? make("bdi", "", run) : run));
}

/**
 * A verdict with its proof or counterexample. A long one starts closed, so that it hides no other verdict.
 * @param {string} verdict
 * @param {string} tone
 * @param {string[]} lines
 */
function claim(verdict, tone, lines) {
  const summary = make("summary", `output ${tone}`, ...isolated(verdict));
  const made = make("details", "claim", summary, make("pre", "output plain", ...isolated(lines.join("\n"))));
  made.open = lines.length <= 12;
  return made;
}

/** @param {Place} place */
function button(place) {
  const made = make("button", "place", `Go to ${place.line}:${place.column}`);
  made.addEventListener("click", () => select(place));
  return made;
}

/** @param {TreeNode[]} nodes */
function tree(nodes) {
  /** @type {HTMLElement[]} */
  const waiting = [];
  for (const { rule, premises, judgement } of nodes) {
    const above = make("div", "premises", ...waiting.splice(waiting.length - premises));
    const below = make("div", "judgement", ...isolated(judgement));
    waiting.push(make("div", "inference", above, below, make("div", "rule", rule)));
  }
  const made = make("div", "tree", ...waiting);
  made.tabIndex = 0;
  return made;
}

/** @param {string} html */
function stepper(html) {
  const frame = make("iframe", "");
  frame.title = "The rewriter and the machine, step by step";
  frame.sandbox.add("allow-scripts");
  frame.srcdoc = html;
  return frame;
}
