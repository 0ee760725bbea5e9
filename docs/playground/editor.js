// The editor is a text area over a backdrop with the same layout, which has the line numbers and
// the marks of errors.

import { find, make } from "./dom.js";

/** @typedef {{line: number, column: number, length: number}} Place */

/** A longer program gets no numbers or marks, which are drawn afresh at each key. */
const MOST_CHARACTERS = 20_000;

export const editor = find("textarea", HTMLTextAreaElement);
const backdrop = find("#backdrop", HTMLElement);

/** @param {Place[]} places */
export function mark(places) {
  const lines = editor.value.length > MOST_CHARACTERS ? [] : editor.value.split("\n");
  const drawn = lines.map((text, index) => {
    const here = places.filter(({ line }) => line === index + 1);
    if (here.length === 0) return make("div", "", text);
    // An error may point just past the end of its line.
    const characters = [...text, " "].map((character, before) => {
      const isMarked = here.some(({ column, length }) => column <= before + 1 && before + 1 < column + length);
      return isMarked ? make("mark", "", character) : character;
    });
    const line = make("div", "", ...characters);
    line.normalize();
    return line;
  });
  backdrop.replaceChildren(...drawn);
}

/** @param {Place} place */
export function select({ line, column, length }) {
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  /** @param {number} characters */
  const offset = (characters) => start + [...(lines[line - 1] ?? "")].slice(0, characters).join("").length;
  editor.focus();
  editor.setSelectionRange(offset(column - 1), offset(column - 1 + length));
  backdrop.children[line - 1]?.scrollIntoView({ block: "nearest" });
}

editor.addEventListener("input", () => mark([]));
