"use strict";

const $ = (id) => document.getElementById(id);

// The only way in which anything gets onto the page. Strings become text, never markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
const quiet = (text) => element("span", { className: "quiet" }, text);
const code = (...parts) => element("span", { className: "code" }, ...parts);
const line = (...parts) => element("p", {}, ...parts);

// Text with the given ranges of characters marked.
function marked(text, marks) {
  const characters = [...text];
  const parts = [];
  let at = 0;
  for (const { start, end } of marks.toSorted((a, b) => a.start - b.start)) {
    if (start < at) continue;
    parts.push(characters.slice(at, start).join(""), element("mark", {}, characters.slice(start, end).join("") || " "));
    at = end;
  }
  return code(...parts, characters.slice(at).join(""));
}

function complaint(text, message, marks, className = "wrong") {
  const labels = (marks ?? []).filter((mark) => mark.label).map((mark) => mark.label).join("; ");
  const sentence = element("span", { className }, message, labels && `: ${labels}`);
  return marks ? [line(marked(text, marks)), line(sentence)] : [line(sentence)];
}

// A newer question to an endpoint withdraws the older one, whose answer then never comes.
const pending = new Map();
async function ask(endpoint, question) {
  pending.get(endpoint)?.abort();
  const control = new AbortController();
  pending.set(endpoint, control);
  try {
    const response = await fetch(`api/${endpoint}`, { method: "POST", body: JSON.stringify(question), signal: control.signal });
    return await response.json();
  } catch {
    return control.signal.aborted ? new Promise(() => {}) : { error: "the server does not answer" };
  }
}

let algorithm = "bcks-eta";
const subject = () => ({ term: $("term").value, letters: $("letters").checked, algorithm });

async function fill(id, endpoint, extra, render) {
  const answer = await ask(endpoint, { ...subject(), ...extra });
  $(id).replaceChildren(...(answer.error ? [quiet(answer.error)] : render(answer)));
  $(id).classList.remove("stale");
}

const showNormalForm = () =>
  fill("normal", "reduce", {}, ({ term, names }) => [term, quiet(names.map((name) => `  = ${name}`).join(""))]);

function translationRow(row) {
  const choice = element("input", { type: "radio", name: "algorithm", value: row.algorithm, checked: row.algorithm === algorithm });
  const loss = row.type_kept === false ? quiet(" loses the type") : "";
  return element("tr", { title: `keeps ${row.promised}` },
    element("td", {}, element("label", {}, choice, ` ${row.algorithm}`)),
    element("td", { className: "number" }, String(row.size ?? "")),
    element("td", {}, row.error ? quiet(row.error) : code(row.term, loss)));
}
const showTranslations = () => fill("translations", "compare", {}, ({ rows }) => rows.map(translationRow));

function showDerivation() {
  $("derived-by").textContent = `by ${algorithm}`;
  fill("derivation", "explain", {}, ({ steps, omitted }) => [
    element("ol", {}, ...steps.map((step) => element("li", {}, code(step.equation), quiet(step.rule)))),
    quiet(omitted ? `and ${omitted} more` : steps.length ? "" : "There is no lambda to remove."),
  ]);
}

function showPicture() {
  const style = $("style").value;
  // As an image, an SVG can run nothing and load nothing.
  fill("picture", "draw", { style, compiled: style === "graph" }, ({ svg }) => [
    element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: `The ${$("style").selectedOptions[0].text} of the term` }),
  ]);
}

let trace = { steps: [], last: "" };
let position = 0;
function stepView(wanted) {
  const count = trace.steps.length;
  position = Math.max(0, Math.min(wanted, count));
  // Not `disabled`, which would take the keyboard's focus away.
  $("back").ariaDisabled = position === 0;
  $("next").ariaDisabled = $("end").ariaDisabled = position === count;
  const step = trace.steps[position];
  if (step) return [line(marked(step.term, [step])), line(quiet(`Step ${position + 1} of ${count}: ${step.rule}`))];
  return [line(code(trace.last)), line(quiet(trace.stop ? `Stopped: ${trace.stop}.` : `Done. Steps taken: ${count}.`))];
}
const goTo = (wanted) => $("step").replaceChildren(...stepView(wanted));
const showSteps = () =>
  fill("step", "steps", { strategy: $("strategy").value, compiled: $("compiled").checked }, (answer) => {
    trace = answer;
    return stepView(0);
  });

function writeAddress() {
  const state = new URLSearchParams({ term: $("term").value });
  if ($("letters").checked) state.set("letters", "1");
  if (algorithm !== "bcks-eta") state.set("algorithm", algorithm);
  history.replaceState(null, "", `#${state}`);
}

function readAddress() {
  const state = new URLSearchParams(location.hash.slice(1) || location.search);
  $("term").value = state.get("term") ?? "λf g x. f (g x)";
  $("letters").checked = state.has("letters");
  algorithm = state.get("algorithm") ?? "bcks-eta";
  refresh();
}

async function refresh() {
  writeAddress();
  const text = $("term").value;
  const answer = await ask("type", subject());
  $("term").ariaInvalid = Boolean(answer.error);
  for (const id of ["type", "normal", "translations", "derivation", "step", "picture"]) $(id).classList.add("stale");
  if (answer.error) return $("problem").replaceChildren(...complaint(text, answer.error, answer.marks));
  $("problem").replaceChildren(
    ...(answer.warnings.length ? complaint(text, "Did you mean every letter to be a name", answer.warnings, "quiet") : []),
    ...(answer.type ? [] : complaint(text, "No simple type", answer.marks, "quiet")));
  $("type").replaceChildren(answer.type ?? quiet(`none: ${answer.reason}`));
  $("type").classList.remove("stale");
  for (const show of [showNormalForm, showTranslations, showDerivation, showSteps, showPicture]) show();
}

let exercise = null;
async function showExercise() {
  const answer = await ask("quiz", { kind: $("kind").value, level: $("level").value });
  exercise = answer.error ? null : answer;
  $("question").replaceChildren(...(exercise ? [`${answer.instruction}: `, code(answer.task)] : [quiet(answer.error)]));
  $("answer").value = "";
  $("verdict").replaceChildren();
}

async function showVerdict(text) {
  const answer = await ask("mark", { ...exercise, answer: text });
  if (answer.error) return $("verdict").replaceChildren(...complaint(text, answer.error, answer.marks));
  const remark = answer.key ? code(answer.key) : element("span", { className: answer.right ? "right" : "wrong" }, answer.remark);
  $("verdict").replaceChildren(line(remark));
}

let typing;
$("term").oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(refresh, 200);
};
$("letters").onchange = refresh;
$("lambda").onclick = () => {
  $("term").setRangeText("λ", $("term").selectionStart, $("term").selectionEnd, "end");
  $("term").focus();
  refresh();
};
$("example").onchange = ({ target }) => {
  if (!target.value) return;
  [$("term").value, $("letters").checked] = [target.value, false];
  refresh();
};
$("translations").onchange = ({ target }) => {
  algorithm = target.value;
  for (const update of [writeAddress, showDerivation, showSteps, showPicture]) update();
};
$("strategy").onchange = $("compiled").onchange = showSteps;
$("back").onclick = () => goTo(position - 1);
$("next").onclick = () => goTo(position + 1);
$("end").onclick = () => goTo(Infinity);
$("style").onchange = showPicture;
$("kind").onchange = $("level").onchange = $("another").onclick = showExercise;
$("reveal").onclick = () => showVerdict(undefined);
$("attempt").onsubmit = (event) => {
  event.preventDefault();
  showVerdict($("answer").value);
};
window.onhashchange = readAddress;

readAddress();
showExercise();
