// The dialog that adds an output, or sends one somewhere else.

import { including, onChoice, showRadios } from "./choices.js";
import { byId, setAlert, setText } from "./dom.js";
import { KINDS, RECIPES, idOf, targetKey } from "./recipes.js";
import { post } from "./server.js";
import { ask, follow, known, listDevices } from "./setupapi.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("target-dialog"));
const address = /** @type {HTMLInputElement} */ (byId("address"));

/** @type {string[]} */
let recipes = [];
let recipe = "";
/** @type {OutputState | undefined} */
let changing;
/** The target that was picked from the list. */
let picked = "";
/** What a search found, by table. @type {Record<string, Choice[]>} */
const found = {};
let searching = false;

/** @param {string} kind one of KINDS */
export function addOutput(kind) {
  setText("recipe-question", KINDS[kind].question);
  open(KINDS[kind].title, KINDS[kind].recipes, undefined);
}

/** @param {OutputState} output */
export const moveOutput = (output) => open(RECIPES[output.recipe].label, [output.recipe], output);

/** @type {(title: string, offered: string[], output: OutputState | undefined) => void} */
function open(title, offered, output) {
  [recipes, recipe, changing] = [offered, offered[0], output];
  picked = output ? String(idOf(output).target) : "";
  address.value = "";
  setText("target-title", title);
  setText("target-confirm", output ? "Change" : "Add");
  setAlert("target-message", "");
  show();
  dialog.showModal();
  listDevices();
}

function targets() {
  const { table, usual = [] } = RECIPES[recipe];
  const others = (known.state?.outputs ?? []).filter((out) => out.table === "midi" && out.place !== changing?.place);
  const free = known.devices.midiOuts.filter((port) => !others.some((out) => out.keys.out === port.value));
  const listed = { out: free, port: known.devices.widgets }[targetKey(table)] ?? [...(found[table] ?? []), ...usual];
  return including(listed, changing ? String(idOf(changing).target) : "");
}

/** Until the user picks or types one, it is the first. */
const target = () => address.value.trim() || (targets().find(({ value }) => value === picked) ?? targets()[0])?.value;

function show() {
  const { table, hint = "" } = RECIPES[recipe];
  const onNetwork = targetKey(table) === "host";
  byId("recipe-set").hidden = recipes.length < 2;
  const offered = recipes.map((value) => ({ value, label: RECIPES[value].label, detail: RECIPES[value].detail }));
  showRadios(byId("recipes"), offered, recipe);
  showRadios(byId("targets"), targets(), target());
  byId("address-row").hidden = !onNetwork;
  setText("address-label", targets().length ? "Or its IP address" : "Its IP address");
  byId("search").hidden = table !== "artnet" && table !== "os2l";
  setText("search", searching ? "Searching…" : "Search");
  const none = onNetwork || targets().length ? "" : "Nothing is connected. Plug it in, and it appears here.";
  const advice = table === "midi" ? known.devices.midiAdvice : "";
  setAlert("target-advice", [none, advice, none ? "" : hint].filter(Boolean).join(" "));
}

async function search() {
  const { table } = RECIPES[recipe];
  if (searching) return;
  searching = true;
  setAlert("target-message", "");
  show();
  const { ok, text } = await post("setup/search", { table });
  searching = false;
  /** @type {Choice[]} */
  const answers = ok ? JSON.parse(text) : [];
  // A node with many ports answers once for each.
  found[table] = answers.filter(({ value }, i) => answers.findIndex((other) => other.value === value) === i);
  if (answers.length) [picked, address.value] = [answers[0].value, ""];
  else
    setAlert("target-message", ok ? "Nothing answered. Check the cable and the power, or type its IP address." : text);
  show();
}

/** @param {Event} event */
async function confirm(event) {
  event.preventDefault();
  const { table } = RECIPES[recipe];
  const missing = targetKey(table) === "host" ? "Type its IP address first." : "Plug it in first.";
  if (!target()) return setAlert("target-message", missing);
  /** @type {Keys} */
  const keys = { [targetKey(table)]: target() };
  const universe = found[table]?.find(({ value }) => value === target())?.detail.match(/universe (\d+)/);
  if (universe) keys.first_universe = Number(universe[1]);
  const confirmButton = byId("target-confirm");
  if (confirmButton.ariaDisabled) return;
  confirmButton.ariaDisabled = "true";
  const { ok, text } = await (changing ? ask("set", { ...idOf(changing), keys }) : ask("add", { recipe, keys }));
  confirmButton.ariaDisabled = null;
  if (ok) dialog.close();
  else setAlert("target-message", text);
}

follow(() => dialog.open && show());
onChoice(byId("recipes"), (value) => {
  recipe = value;
  setAlert("target-message", "");
  if (targetKey(RECIPES[recipe].table) !== "host") address.value = "";
  show();
});
onChoice(byId("targets"), (value) => ([picked, address.value] = [value, ""]));
address.addEventListener("input", show);
byId("search").addEventListener("click", search);
byId("target-form").addEventListener("submit", confirm);
byId("target-cancel").addEventListener("click", () => dialog.close());
