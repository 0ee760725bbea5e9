// The controls. Their values become a request for the worker, and the fragment of the page's link.

import { find, make } from "./dom.js";
import { editor } from "./editor.js";
import { clear, results, show } from "./results.js";

/** @typedef {Record<string, string | undefined>} Settings The values of the controls, by name. */

const FIRST_EXAMPLE = "factorial.lrec";

const form = find("#controls", HTMLFormElement);
const examples = find("#examples", HTMLSelectElement);
const status = find("#status", HTMLElement);
const stopButton = find("#stop", HTMLButtonElement);
const fuel = find("[name=fuel]", HTMLInputElement);
const choices = [...form.querySelectorAll("select")].filter(({ name }) => name);
const switches = [...form.querySelectorAll("input")].filter(({ type }) => type === "checkbox");
const actions = [...form.querySelectorAll("button")].filter(({ value }) => value);

let action = actions[0];
/** @type {Worker | undefined} */
let worker;

/** @returns {Record<string, string>} */
function settings() {
  return Object.fromEntries([
    ["action", action.value],
    ...[...choices, fuel].map(({ name, value }) => [name, value]),
    ...switches.map(({ name, checked }) => [name, checked ? "yes" : "no"]),
    ["program", editor.value],
  ]);
}

/**
 * Sets the controls, and runs. A value that is missing or unknown gives way to the default.
 * @param {Settings} given
 */
function load(given) {
  for (const choice of choices) {
    choice.selectedIndex = Math.max(0, [...choice.options].findIndex(({ value }) => value === given[choice.name]));
  }
  for (const box of switches) box.checked = given[box.name] ? given[box.name] === "yes" : box.defaultChecked;
  fuel.value = given.fuel ?? "";
  if (!fuel.validity.valid) fuel.value = "";
  editor.value = given.program ?? "";
  action = actions.find(({ value }) => value === given.action) ?? actions[0];
  start();
}

function link() {
  return new URL(`#${new URLSearchParams(settings())}`, location.href).href;
}

function loadLink() {
  examples.value = "";
  load(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
}

/**
 * @param {boolean} isBusy
 * @param {string} text
 */
function report(isBusy, text) {
  if (document.activeElement === stopButton) action.focus();
  results.ariaBusy = String(isBusy);
  stopButton.hidden = !isBusy;
  status.textContent = text;
}

function stop() {
  if (results.ariaBusy !== "true" || !worker) return;
  worker.onmessage = null;
  worker.terminate();
  worker = undefined;
  report(false, "Stopped.");
}

function start() {
  stop();
  clear();
  results.classList.remove("stale");
  for (const button of actions) button.ariaPressed = String(button === action);
  report(true, "Working…");
  worker ??= new Worker("worker.js");
  worker.onmessage = ({ data }) => (data ? show(data) : report(false, "Done."));
  worker.onerror = () => {
    stop();
    report(false, "The page could not load worker.js.");
  };
  const now = settings();
  worker.postMessage({
    ...now,
    // Half a surrogate pair is no text to Rust.
    program: now.program.toWellFormed(),
    strategy: now.strategy === "fast" ? null : now.strategy,
    fuel: now.fuel ? Number(now.fuel) : null,
    ...Object.fromEntries(switches.map(({ name, checked }) => [name, checked])),
  });
}

/** Runs, and keeps the program in the address, so that a reload does not lose it. */
function submit() {
  if (!form.reportValidity()) return;
  start();
  history.replaceState(null, "", link());
}

async function copyLink() {
  history.replaceState(null, "", link());
  try {
    await navigator.clipboard.writeText(link());
    status.textContent = "The link is copied.";
  } catch {
    status.textContent = "The link is in the address bar.";
  }
}

async function listExamples() {
  /** @type {{group: string, title: string, settings: Settings}[]} */
  const all = await (await fetch("examples.json")).json();
  for (const label of new Set(all.map(({ group }) => group))) {
    const options = all.flatMap(({ group, title }, index) => (group === label ? [new Option(title, `${index}`)] : []));
    examples.append(Object.assign(make("optgroup", "", ...options), { label }));
  }
  const choose = () => examples.value && load(all[Number(examples.value)].settings);
  examples.addEventListener("change", () => {
    // The Back button then returns to the program that the example replaces.
    history.replaceState(null, "", link());
    choose();
    history.pushState(null, "", link());
  });
  if (!location.hash && !editor.value) {
    examples.value = `${all.findIndex(({ title }) => title === FIRST_EXAMPLE)}`;
    choose();
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  action = actions.find((button) => button === event.submitter) ?? action;
  submit();
  // On a phone the results are below the controls.
  status.scrollIntoView({ block: "nearest" });
});
for (const control of [...choices, ...switches, fuel]) control.addEventListener("change", submit);
editor.addEventListener("input", () => {
  examples.value = "";
  results.classList.add("stale");
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.target === fuel)) {
    event.preventDefault();
    submit();
  }
});
stopButton.addEventListener("click", stop);
find("#link", HTMLButtonElement).addEventListener("click", copyLink);
addEventListener("hashchange", loadLink);

if (location.hash) loadLink();
await listExamples();
