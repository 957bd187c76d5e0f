// What an import read, what it assumed, and what it left out.

import { byId, counted, el } from "./dom.js";
import { draft, inputs, valueAt } from "./draft.js";

const MOST_NOTES = 300;
const KINDS = { warnings: "Warnings", assumptions: "Assumed", not_assessed: "Holes that cannot be assessed" };

function valuesRead() {
  const layers = draft.site.boreholes.flatMap((hole) => hole.layers ?? []);
  const found = inputs.layers
    .filter((input) => input.is_number && !input.required)
    .map(({ name, label }) => [label, layers.filter((layer) => valueAt(name.split("."), layer) != null).length])
    .filter(([, count]) => count);
  return [
    el("p", {}, `${counted(draft.holes.length, "borehole")} and ${counted(layers.length, "layer")}. Layers with each test:`),
    el("ul", { class: "chips" }, found.map(([label, count]) => el("li", {}, `${label} `, el("b", {}, count)))),
    !found.length && el("p", { class: "muted" }, "None."),
  ];
}

function noteList(title, notes, isOpen) {
  const item = ({ path, message, id, reason }) => el("li", {}, String(message ?? reason), el("small", {}, String(path ?? id ?? "")));
  const more = notes.length - MOST_NOTES;
  const items = [...notes.slice(0, MOST_NOTES).map(item), more > 0 && el("li", {}, `And ${more} more, which the memo lists.`)];
  return el("details", { open: isOpen }, el("summary", {}, `${title} (${notes.length})`), el("ul", { class: "notes long", tabindex: 0 }, items));
}

export function drawImport() {
  const home = byId("import");
  const notes = draft.site.import_notes ?? {};
  const wasOpen = [...home.querySelectorAll("details")].map(({ open }) => open);
  const lists = Object.entries(KINDS)
    .filter(([kind]) => notes[kind]?.length)
    .map(([kind, title], index) => noteList(title, notes[kind], wasOpen[index] ?? kind !== "not_assessed"));
  home.hidden = !draft.source && !lists.length;
  home.replaceChildren(
    el("div", {}, el("h2", {}, draft.source ? `Read from ${draft.source}` : "Notes from the import"), valuesRead()),
    el("div", { class: "note-lists" }, lists),
  );
}
