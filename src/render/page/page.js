// The position on the page is one configuration of the machine. The rewriter's term is the one
// after the same number of steps.

/**
 * @typedef {object} Stage A term of the rewriter.
 * @property {[string, string, string]} parts What precedes the next redex, the redex, and the rest.
 * @property {?string} next The rule of that redex.
 */

/**
 * @typedef {object} Configuration
 * @property {?string} transition The transition that led here.
 * @property {?string} rule The step that it counts as.
 * @property {number} steps The steps taken so far.
 * @property {string} focus
 * @property {boolean} done Whether the goal deep has finished with the focus.
 * @property {number[]} stack Positions in `Trace.frames`, top first.
 * @property {number[]} deep The second stack, likewise.
 */

/**
 * @typedef {object} Trace
 * @property {string} strategy
 * @property {string} goal
 * @property {string} ending Why nothing follows the last configuration.
 * @property {Stage[]} terms
 * @property {Configuration[]} configurations
 * @property {string[]} frames
 */

/** @param {string} id */
function element(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element ${id}`);
  return found;
}

/** @type {Trace} */
const trace = JSON.parse(element("data").textContent ?? "");
const last = trace.configurations.length - 1;
const slider = /** @type {HTMLInputElement} */ (element("slider"));
const buttons = document.querySelectorAll("button");
let position = 0;

/**
 * The first configuration after so many steps, or the last of all.
 * @param {number} steps
 */
function after(steps) {
  const found = trace.configurations.findIndex((configuration) => configuration.steps >= steps);
  return found < 0 ? last : found;
}

/**
 * Where each key leads.
 * @type {Record<string, () => number>}
 */
const moves = {
  Home: () => 0,
  End: () => last,
  ArrowUp: () => Math.max(position - 1, 0),
  ArrowDown: () => Math.min(position + 1, last),
  ArrowLeft: () => after(trace.configurations[position].steps - 1),
  ArrowRight: () => after(trace.configurations[position].steps + 1),
};

/**
 * @param {string} tag
 * @param {...(string | Node)} content
 */
function make(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

/**
 * Sets apart the letters of right-to-left scripts, which would reorder the term around them.
 * @param {string} text
 */
function isolated(text) {
  const runs = text.split(/([\u0590-\u{10ffff}]+)/u);
  const span = make("span");
  runs.forEach((run, index) => span.append(index % 2 ? make("bdi", run) : run));
  return span;
}

/**
 * @param {string} id
 * @param {Stage} stage
 */
function showTerm(id, { parts: [before, redex, rest] }) {
  const mark = redex && make("mark", isolated(redex));
  element(id).replaceChildren(isolated(before), mark, isolated(rest));
}

/**
 * @param {string} id
 * @param {number[]} stack
 */
function showStack(id, stack) {
  const list = element(id);
  list.replaceChildren();
  for (const frame of stack.map((number) => trace.frames[number])) {
    const [name] = frame.split("(", 1);
    list.append(make("li", make("b", name), isolated(frame.slice(name.length))));
  }
}

/** @param {number} steps */
function showRewriter(steps) {
  const stage = trace.terms[steps];
  element("next-step").textContent = stage.next && `next: ${stage.next}`;
  showTerm("term", stage);
  element("history").hidden = steps === 0;
  if (steps > 0) {
    element("last-step").textContent = `Came by ${trace.terms[steps - 1].next} from`;
    showTerm("previous", trace.terms[steps - 1]);
  }
}

/**
 * @param {Configuration} now
 * @param {Configuration | undefined} next
 */
function showMachine(now, next) {
  element("next-transition").textContent = next
    ? `next: ${next.transition} (${next.rule ?? "free"})`
    : "";
  element("focus-heading").textContent = now.done ? "Term, done" : "Term";
  element("focus").replaceChildren(isolated(now.focus));
  showStack("stack", now.stack);
  showStack("deep", now.deep);
}

/** @param {number} target */
function go(target) {
  const stepsBefore = trace.configurations[position].steps;
  position = target;
  const now = trace.configurations[position];
  const place = `Step ${now.steps} of ${trace.terms.length - 1}, transition ${position} of ${last}`;
  element("status").textContent = position === last ? `${place}: ${trace.ending}` : place;
  showRewriter(now.steps);
  showMachine(now, trace.configurations[position + 1]);
  if (now.steps !== stepsBefore) {
    document.querySelector("#term mark")?.scrollIntoView({ block: "nearest" });
  }
  slider.valueAsNumber = position;
  for (const button of buttons) {
    button.ariaDisabled = String(moves[button.dataset.key ?? ""]() === position);
  }
}

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (!Object.hasOwn(moves, event.key)) return;
  event.preventDefault();
  go(moves[event.key]());
});
for (const button of buttons) {
  button.addEventListener("click", () => go(moves[button.dataset.key ?? ""]()));
}
slider.max = String(last);
slider.addEventListener("input", () => go(slider.valueAsNumber));

document.title = `lrec trace: ${trace.terms[0].parts.join("").slice(0, 60)}`;
element("settings").textContent = `strategy ${trace.strategy}, goal ${trace.goal}`;
// Within the playground, the page around it has the heading.
element("heading").hidden = window.parent !== window;
element("around").hidden = trace.goal !== "deep";
go(0);
