// Uses the playground as a person would, and holds its answers to those of the binary LREC.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import test, { after } from "node:test";
import { address, browser, open, sections } from "./browser.js";

after(() => browser.close());

const [LIMITS] = readFileSync("README.md", "utf8").match(/^--max-.*/m);

/** `shown` is `whole`, but for the stretches that it says are left out. */
function assertShortened(shown, whole, where) {
  const rest = [...whole];
  for (const [index, part] of shown.split(/\.\.\.\n\[(\d+) more characters, which the command prints\]/).entries()) {
    if (index % 2) rest.splice(0, Number(part));
    else assert.equal(part, rest.splice(0, [...part].length).join(""), where);
  }
  assert.equal(rest.join(""), "", where);
}

/** Runs the command that each section names, and compares both of its streams. */
async function assertAsTheCommand(page, place) {
  const shown = await sections(page);
  assert.notEqual(shown.length, 0, place);
  writeFileSync("program", await page.inputValue("textarea"));
  for (const { command, output, remarks } of shown) {
    const words = `${command} ${LIMITS} program`.split(" ").slice(1);
    const ran = spawnSync(process.env.LREC, words, { encoding: "utf8", maxBuffer: 1 << 28 });
    const [stdout, stderr, where] = [ran.stdout.trimEnd(), ran.stderr.trimEnd(), `${place}: ${command}`];
    if (command.startsWith("lrec trace") && output) {
      // The page leaves out a step's number, and the stepper itself says how the run ended.
      assert.equal(output, stdout.replace(/^ +0 +/, ""), where);
      continue;
    }
    assertShortened(output, stdout, where);
    assert.equal(remarks, stderr, where);
  }
  return shown;
}

test("every example gives what the command gives", async () => {
  const { page, faults } = await open();
  await sections(page);
  const examples = await (await fetch(`${address}examples.json`)).json();
  assert.equal(new Set(examples.map(({ group }) => group)).size, 4);
  for (const [index, { title, settings }] of examples.entries()) {
    await page.selectOption("#examples", `${index}`);
    assert.equal(await page.inputValue("textarea"), settings.program);
    await assertAsTheCommand(page, title);
    for (const action of settings.action === "check" ? [] : ["type", "compile"]) {
      await page.click(`button[value=${action}]`);
      await assertAsTheCommand(page, title);
    }
  }
  assert.deepEqual(faults, []);
});

test("each control has the effect of its flag", async () => {
  const pcf = { calculus: "pcf", program: "let rec f n = ifz n then 1 else 2 * f (n - 1) in f 2" };
  const table = [
    [{ program: "add 2 3", strategy: "need" }, "lrec run --strategy need", "5"],
    [{ program: "S (I 0)", goal: "whnf" }, "lrec run --goal whnf", "S ((\\x. x) 0)"],
    [{ program: "add 2 3", fuel: "8" }, "lrec run --fuel 8", ""],
    [{ program: "0 1", untyped: "yes" }, "lrec run --untyped", ""],
    [{ program: "min 0 5 I", calculus: "lmu" }, "lrec run --calculus lmu", "5"],
    [{ ...pcf, strategy: "fast" }, "lrec run --calculus pcf --fast", "4"],
    [{ ...pcf, strategy: "cbv", fuel: "999" }, "lrec run --calculus pcf --direct --strategy cbv --fuel 999", "4"],
    [{ program: "I 1", action: "trace", strategy: "cbv", fold: "no" }, "lrec trace --html --strategy cbv"],
  ];
  for (const [settings, command, output] of table) {
    const { page } = await open(settings);
    const [first] = await assertAsTheCommand(page, command);
    assert.deepEqual([first.command, first.output], [command, output ?? first.output]);
    await page.close();
  }
});

test("a derivation is drawn with each premise above its conclusion", async () => {
  const { page } = await open({ action: "type", program: "\\x. <0, x>" });
  await sections(page);
  const level = (depth) => page.locator(`.tree${" > .inference > .premises".repeat(depth)} > .inference > .judgement`);
  assert.deepEqual(await level(0).allTextContents(), ["⊢ \\x. <0, x> : a -o Nat * a"]);
  assert.deepEqual(await level(2).allTextContents(), ["⊢ 0 : Nat", "x : a ⊢ x : a"]);
});

test("the keyboard alone writes, runs, follows an error and steps", async () => {
  const { page, faults } = await open({ program: "0" });
  const { keyboard } = page;
  const tabTo = async (selector) => {
    for (let presses = 0; !(await page.evaluate((it) => document.activeElement.matches(it), selector)); presses++) {
      assert.ok(presses < 40, `Tab never reaches ${selector}`);
      await keyboard.press("Tab");
    }
  };
  await tabTo("textarea");
  await keyboard.press("Control+A");
  await keyboard.type("-- 𝑥\n\\数字. <数字, 数字>");
  await keyboard.press("Control+Enter");
  await assertAsTheCommand(page, "a variable used twice");
  assert.equal((await page.locator("#backdrop mark").allTextContents()).join(""), "数字数字数字");
  await tabTo(".place");
  await keyboard.press("Enter");
  const selected = () => page.$eval("textarea", (it) => [it.selectionStart, it.selectionEnd]);
  assert.deepEqual(await selected(), [7, 9]);

  await keyboard.press("Control+A");
  await keyboard.type("add 2 3");
  await tabTo("[value=trace]");
  await keyboard.press("Enter");
  const status = page.frameLocator("iframe").locator("#status");
  await status.getByText("Step 0 of 9").waitFor();
  await tabTo("iframe");
  await keyboard.press("ArrowRight");
  await status.getByText("Step 1 of 9").waitFor();
  assert.deepEqual(faults, []);
});

test("a link carries the program and its settings, and markup stays text", async () => {
  const markup = "</textarea></script><img src=x onerror=alert(1)> &amp; %41 + #";
  const program = `-- ${markup}\n\\script img. <script, img>`;
  const first = await open({ program: "0" }, { permissions: ["clipboard-read", "clipboard-write"] });
  await first.page.fill("textarea", program);
  await first.page.selectOption("[name=calculus]", "l");
  await first.page.click("[value=trace]");
  await first.page.click("#link");
  await first.page.getByText("The link is copied.").waitFor();

  const { page, faults } = await open();
  await page.goto(await first.page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(await page.frameLocator("iframe").locator("#term").textContent(), "λscript. λimg. <script, img>");
  assert.deepEqual([await page.inputValue("textarea"), await page.inputValue("[name=calculus]")], [program, "l"]);

  const names = ["program", "action", "calculus", "strategy", "goal", "fuel", "fold"];
  const broken = await open(Object.fromEntries(names.map((name) => [name, markup])));
  const [{ remarks }] = await assertAsTheCommand(broken.page, "markup");
  assert.ok(remarks.includes(markup), remarks);
  assert.equal(await broken.page.locator("img").count(), 0);
  assert.deepEqual([...faults, ...first.faults, ...broken.faults], []);
});

test("Back undoes the choice of an example", async () => {
  const { page } = await open();
  await sections(page);
  await page.fill("textarea", "mult 6 7");
  await page.selectOption("#examples", "0");
  await page.goBack();
  await page.locator(".output", { hasText: /^42$/ }).waitFor();
});

test("long work can be stopped, and the page goes on", async () => {
  const { page, faults } = await open({ program: "fix[Nat] I", strategy: "need", fuel: "1e15" });
  await page.getByText("lrec run").waitFor();
  await page.click("#stop");
  assert.equal(await page.textContent("#status"), "Stopped.");
  await page.click("[value=run]");
  await page.keyboard.press("Escape");
  assert.equal(await page.textContent("#status"), "Stopped.");
  await page.fill("textarea", "add 2 3");
  await page.click("[value=run]");
  assert.equal((await sections(page))[0].output, "5");
  assert.deepEqual(faults, []);
});

test("a divergent, huge or deep program gets a message", async () => {
  const doubling = (n) => `def d0 = 0; ${Array.from({ length: n }, (_, k) => `def d${k + 1} = <d${k}, d${k}>;`).join("")} d${n}`;
  const table = [
    ["fix[Nat] (\\x. S x)", /the program diverges/],
    [doubling(40), /past the limit of 1000000 nodes/],
    [doubling(15), /more characters, which the command prints/],
    [`${"-- a comment that is long enough to fill a line of the editor\n".repeat(18_000)}0`, /the input is past the limit/],
    [`${"I (".repeat(50_000)}0${")".repeat(50_000)}`, /too deep for the browser/],
  ];
  for (const [program, message] of table) {
    const { page, faults } = await open({ program });
    const [{ output, remarks }] = await sections(page);
    assert.match(output + remarks, message);
    await page.fill("textarea", "add 2 3");
    await page.click("[value=run]");
    assert.equal((await sections(page))[0].output, "5");
    assert.deepEqual(faults, []);
    await page.close();
  }
});

test("nothing is wider than a phone", async () => {
  const { page } = await open({ calculus: "pcf", program: "\\f x. f (f x)" }, { viewport: { width: 320, height: 640 } });
  await page.click("form summary");
  for (const button of await page.locator("button[value]").all()) {
    await button.click();
    await sections(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  }
});
