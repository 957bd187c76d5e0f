// The editor: draws the draft, asks the server for its faults, and runs it.

import { byId, counted, el } from "./editor/dom.js";
import { draft, inputs, isBlank, onChange, pathOf, remember, restructure, undo, valueAt } from "./editor/draft.js";
import { clearFaults, goToFirstFault, markFaults, onReveal, setFaults } from "./editor/faults.js";
import { field } from "./editor/fields.js";
import { Grid } from "./editor/grid.js";
import { drawHoles, markHoles, scrollToCurrentHole, watchHoles } from "./editor/holes.js";
import { drawImport } from "./editor/imported.js";
import { Refusal, post } from "./editor/server.js";

const CHECK_PAUSE_MS = 400;
// A larger site takes the server seconds to check, so it is checked when it opens and when it is run.
const MOST_LAYERS_CHECKED_LIVE = 2000;

const grids = {
  layers: new Grid("layers", "layer", pasteWithHeadings, say),
  moisture_profile: new Grid("moisture_profile", "reading", null, say),
};
let revision = 0;
let checkTimer;

function say(...content) {
  byId("message").replaceChildren(...content);
}

function drawFields(id, keys, shown = inputs[id]) {
  byId(id).replaceChildren(...shown.map((input) => field(input, keys)));
}

function namesFor(type) {
  const [required, optional] = Object.hasOwn(inputs.by_type, type) ? inputs.by_type[type] : [[], []];
  return { required: ["type", "depth_m", ...required], optional };
}

function drawFoundation() {
  const { foundation } = draft.site;
  const { required, optional } = namesFor(foundation.type);
  const shown = [...new Set([...required, ...optional, ...Object.keys(foundation)])]
    .map((name) => inputs.foundation.find((input) => input.name === name))
    .filter(Boolean)
    .map((input) => ({ ...input, required: required.includes(input.name) }));
  drawFields("foundation", ["foundation"], shown);
}

// What the new type has no use for is set aside, and comes back with a type that has.
function changeFoundationType() {
  const { foundation } = draft.site;
  const wanted = Object.values(namesFor(foundation.type)).flat();
  for (const { name } of inputs.foundation) {
    const [from, to] = wanted.includes(name) ? [draft.setAside, foundation] : [foundation, draft.setAside];
    if (name in from) to[name] = from[name];
    delete from[name];
  }
  drawFoundation();
  byId("foundation.type").focus();
  remember();
}

function drawBorehole() {
  const keys = ["boreholes", draft.current];
  drawFields("borehole", keys, inputs.borehole);
  if (isBlank(valueAt(keys)) && draft.holes.length > 1) {
    byId("borehole").append(el("button", { class: "quiet", onclick: removeBorehole }, "Remove this borehole"));
  }
  for (const grid of Object.values(grids)) grid.draw();
  byId("profile").open = Boolean(valueAt([...keys, "moisture_profile"])?.length);
  markHoles();
  scrollToCurrentHole();
  markFaults();
}

function drawKept() {
  const others = Object.keys(draft.site.options ?? {}).filter(
    (name) => !inputs.options.some((input) => input.name === name),
  );
  const records = allLayers().filter((layer) => layer.swell_time).length;
  const kept = records ? [...others, counted(records, "swell-time record")] : others;
  byId("kept").hidden = !kept.length;
  byId("kept").textContent = `Also kept and used, though not shown here: ${kept.join(", ")}.`;
}

function drawAll() {
  drawImport();
  drawFields("project", ["project"]);
  drawFoundation();
  drawFields("options", ["options"]);
  drawKept();
  drawHoles();
  drawBorehole();
}

function allLayers() {
  return draft.site.boreholes.flatMap((hole) => hole.layers ?? []);
}

function removeBorehole() {
  restructure("Borehole removed.", () => {
    draft.site.boreholes.splice(draft.current, 1);
    draft.holes.splice(draft.current, 1);
    draft.current = Math.max(0, draft.current - 1);
  });
  byId("add-hole").focus();
}

async function pasteWithHeadings(text) {
  const { site, faults } = await attempt(() => post("paste", text));
  if (faults?.length) {
    say(`The pasted table was not read. ${[faults[0].path, faults[0].message].filter(Boolean).join(": ")}`);
  }
  if (!site?.boreholes?.length) return;
  restructure(`Added ${counted(site.boreholes.length, "borehole")}.`, () => {
    if (isBlank(draft.site.boreholes[draft.current])) {
      draft.site.boreholes.splice(draft.current, 1);
      draft.holes.splice(draft.current, 1);
    }
    draft.current = draft.holes.length;
    draft.site.boreholes.push(...site.boreholes);
    draft.holes.push(...site.boreholes.map(() => ({})));
    for (const [kind, notes] of Object.entries(site.import_notes ?? {})) {
      draft.site.import_notes ??= {};
      draft.site.import_notes[kind] = [...(draft.site.import_notes[kind] ?? []), ...notes];
    }
  });
}

function sentDraft() {
  const positions = (flag) => draft.holes.flatMap((hole, position) => (hole[flag] ? [position] : []));
  return JSON.stringify({ site: draft.site, left_out: positions("leftOut"), edited: positions("edited") });
}

async function attempt(call) {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const link = el("a", { href: byId("editor").dataset.signInUrl, target: "_blank" }, "Sign in in a new tab");
    say(...(error.isSignedOut ? ["Your sign-in has ended. ", link, ", then run again."] : [error.message]));
    return {};
  }
}

async function check() {
  const asked = revision;
  const { faults } = await attempt(() => post("faults", sentDraft()));
  if (faults && asked === revision) setFaults(faults);
}

function checkSoon() {
  clearTimeout(checkTimer);
  if (allLayers().length <= MOST_LAYERS_CHECKED_LIVE) checkTimer = setTimeout(check, CHECK_PAUSE_MS);
}

async function run() {
  const button = byId("run");
  if (button.ariaDisabled) return;
  clearTimeout(checkTimer);
  revision += 1;
  draft.tried = true;
  remember();
  if (draft.holes.every((hole) => hole.leftOut)) return say("Choose at least one borehole.");
  button.ariaDisabled = "true";
  say("Checking…");
  const query = draft.beside ? `?beside=${draft.beside}` : "";
  const { url, faults } = await attempt(() => post(`run${query}`, sentDraft()));
  if (url) return location.assign(url);
  button.ariaDisabled = null;
  if (!faults) return;
  say();
  setFaults(faults);
  goToFirstFault();
}

onChange(({ keys, restructured, remark, chose }) => {
  revision += 1;
  say(remark ?? "");
  byId("undo").hidden = !remark;
  if (restructured) {
    clearFaults(keys);
    drawAll();
    checkSoon();
  } else if (chose) {
    markFaults();
    checkSoon();
  } else {
    if (keys.at(-1) === "id") markHoles();
    // A new fault waits for the cell to be left, but an old one goes as soon as it is corrected.
    if (byId(pathOf(keys)).ariaInvalid) checkSoon();
  }
});

onReveal((keys) => {
  if (keys[0] !== "boreholes") return;
  const [, position, table, row] = keys;
  draft.current = position;
  drawBorehole();
  if (table === "moisture_profile") byId("profile").open = true;
  grids[table]?.turnTo(row);
});

watchHoles(drawBorehole);
byId("editor").addEventListener("change", ({ target }) => {
  if (target.id === "foundation.type") changeFoundationType();
  checkSoon();
});
byId("undo").addEventListener("click", undo);
byId("run").addEventListener("click", run);
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run();
});
addEventListener("pageshow", (event) => {
  if (!event.persisted) return;
  byId("run").ariaDisabled = null;
  say();
});

byId("editor").hidden = false;
drawAll();
check();
