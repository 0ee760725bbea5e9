// Steps through pages made by the binary that the variable LREC names.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import test from "node:test";
import { JSDOM } from "jsdom";

function open(...args) {
  const html = spawnSync(process.env.LREC, ["trace", "--html", ...args]).stdout.toString();
  const { window } = new JSDOM(html, { runScripts: "outside-only" });
  const { document } = window;
  window.Element.prototype.scrollIntoView = () => {}; // jsdom has no layout.
  window.eval(document.querySelector("script[type=module]").textContent);
  return {
    press: (key) => document.dispatchEvent(new window.KeyboardEvent("keydown", { key })),
    texts: (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent),
  };
}

test("the arrows keep the rewriter and the machine at the same step", () => {
  const { press, texts } = open("--goal", "whnf", "-e", "(\\f. f) (\\x. S x) 1");
  assert.deepEqual(texts("#term mark"), ["(λf. f) (λx. S x)"]);
  press("ArrowDown");
  press("ArrowDown");
  assert.deepEqual(texts("#focus, #stack li"), ["λf. f", "ARG(λx. S x)", "ARG(1)"]);
  assert.deepEqual(texts("#next-step, #next-transition"), ["next: Beta", "next: abs (Beta)"]);
  press("ArrowRight");
  assert.deepEqual(texts("#term mark, #focus, #stack li"), ["(λx. S x) 1", "λx. S x", "ARG(1)"]);
  press("End");
  press("ArrowRight");
  assert.deepEqual(texts("#term, #term mark, #focus"), ["2", "2"]);
  assert.deepEqual(texts("#status"), ["Step 2 of 2, transition 4 of 4: the goal is reached"]);
  press("ArrowLeft");
  press("ArrowUp");
  assert.deepEqual(texts("#status"), ["Step 0 of 2, transition 2 of 4"]);
  press("Home");
  press("ArrowLeft");
  assert.deepEqual(texts("#status"), ["Step 0 of 2, transition 0 of 4"]);
});

test("a pair that looks like a tag is text", () => {
  const { texts } = open("-e", "\\script b. <script, b>");
  assert.deepEqual(texts("#term"), ["λscript. λb. <script, b>"]);
});

test("a right-to-left name is isolated", () => {
  const { texts } = open("-e", "\\אב. S אב");
  assert.deepEqual(texts("#term, #term bdi"), ["λאב. S אב", "אב", "אב"]);
});

test("the last position tells why there is no value", () => {
  const { press, texts } = open("--fuel", "3", "-e", "fix[Nat] I");
  press("End");
  assert.match(texts("#status")[0], /^Step 3 of 3, .*: out of fuel$/);
});
