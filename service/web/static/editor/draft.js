// The whole request, of which the tables show a part. Cells hold text as it was typed: the server reads it.
// The draft is kept in the tab's history entry, so it survives a reload, and Back from a result.

import { byId } from "./dom.js";

const SAVE_PAUSE_MS = 400;
const BLANK_COLUMNS = [
  "description", "material", "liquid_limit_pct", "plasticity_index_pct", "clay_pct", "water_content_pct",
  "dry_density_mg_m3", "swell_pressure_kpa", "undrained_strength_kpa",
];
const { dataset } = byId("editor");

export const inputs = JSON.parse(dataset.inputs);
export const draft = history.state ? JSON.parse(history.state) : opened(JSON.parse(dataset.opening));

// An import arrives by POST. Its entry takes the blank editor's address, which a reload can fetch.
const address = draft.source ? dataset.url : location.href;
let listener, beforeLastStep, saveTimer;
let savePauseMs = SAVE_PAUSE_MS;

export function newBorehole(id) {
  return { id, layers: [{ top_m: 0 }] };
}

function opened({ site, source, beside }) {
  site.project ??= {};
  site.foundation ??= { type: "strip_footing" };
  if (!site.boreholes?.length) site.boreholes = [newBorehole("BH1")];
  const holes = site.boreholes.map(() => ({ leftOut: false, edited: false }));
  const used = new Set(site.boreholes.flatMap((hole) => (hole.layers ?? []).flatMap(Object.keys)));
  const columns = site.boreholes.every(isBlank) ? [...BLANK_COLUMNS] : [...used];
  return { site, source, beside, holes, columns, current: 0, setAside: {}, tried: false };
}

export function isBlank({ id, layers, ...rest }) {
  const holdsOnlyTop = (layer) => Object.keys(layer).every((name) => name === "top_m");
  return !Object.keys(rest).length && (layers ?? []).every(holdsOnlyTop);
}

export const isObject = (value) => typeof value === "object" && value !== null;

export function valueAt(keys, from = draft.site) {
  return keys.reduce((value, key) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined), from);
}

export function pathOf(keys) {
  return keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("").slice(1);
}

export function keysOf(path) {
  const keys = [];
  for (let rest = path; rest; ) {
    // An unknown field's name can itself hold dots and brackets.
    const whole = rest.replace(/^\./, "");
    if (valueAt([...keys, whole]) !== undefined) return [...keys, whole];
    const [step, index, name] = rest.match(/^\[(\d+)\]|^\.?([^.[]+)|.+/s);
    keys.push(index ? Number(index) : (name ?? step));
    rest = rest.slice(step.length);
  }
  return keys;
}

// `undefined` removes the value, and with it a part such as `zero_swell_test` that is left empty.
export function write(keys, value) {
  const parentKeys = keys.slice(0, -1);
  if (keys[0] === "boreholes" && keys.length > 2) draft.holes[keys[1]].edited = true;
  if (!isObject(valueAt(parentKeys))) write(parentKeys, {});
  const parent = valueAt(parentKeys);
  if (value !== undefined) {
    parent[keys.at(-1)] = value;
    return;
  }
  delete parent[keys.at(-1)];
  const part = parentKeys.at(-1);
  const isOptional = typeof part === "string" && part !== "project" && part !== "foundation";
  if (isOptional && !Object.keys(parent).length) write(parentKeys, undefined);
}

export function onChange(callback) {
  listener = callback;
}

export function type(keys, value) {
  write(keys, value);
  changed({ keys });
}

export function changed(what = {}) {
  remember();
  listener(what);
}

// A change that moves rows or boreholes. One with a remark can be undone, until the next change.
export function restructure(remark, change, keys) {
  beforeLastStep = remark ? structuredClone(draft) : undefined;
  change();
  changed({ restructured: true, remark, keys });
}

export function undo() {
  const earlier = beforeLastStep;
  restructure(undefined, () => Object.assign(draft, earlier));
}

export function remember() {
  clearTimeout(saveTimer);
  saveTimer = setTimeout(save, savePauseMs);
}

function save() {
  try {
    const started = performance.now();
    history.replaceState(JSON.stringify(draft), "", address);
    // A large draft is saved less often, so that saving never gets in the way of typing.
    savePauseMs = Math.max(SAVE_PAUSE_MS, 20 * (performance.now() - started));
    return true;
  } catch {
    // Some browsers limit an entry's size. Leaving the page then asks first.
    return false;
  }
}

addEventListener("beforeunload", (event) => {
  if (!save()) event.preventDefault();
});
save();
