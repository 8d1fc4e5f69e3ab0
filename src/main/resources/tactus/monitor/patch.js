// The set-up's patch: a card for each kind of fixture, and the dialog that tries one channel.
import { button, hasChanged, showOptions } from "./choices.js";
import { byId, make, setAlert, setText } from "./dom.js";
import { editFixture } from "./fixture.js";
import { askPatch, idOf, patch } from "./patchapi.js";
import { drivesLights } from "./recipes.js";
import { refuse } from "./server.js";
import { known } from "./setupapi.js";

const POLL_MS = 1000;
/** Tactus lets go of a channel a few seconds after the last request. */
const HOLD_MS = 1000;

/** @type {Record<string, string>} */
const USES = { wash: "Wash", pixels: "Pixels", head: "Moving head", strobe: "Strobe", uv: "UV" };

const dialog = /** @type {HTMLDialogElement} */ (byId("try-dialog"));
const level = /** @type {HTMLInputElement} */ (byId("try-level"));
const valueOf = (/** @type {string} */ id) => Number(/** @type {HTMLSelectElement} */ (byId(id)).value);

/** @param {PatchEntry} entry */
function addresses({ places, channels }) {
  const [[universe, first], [lastUniverse, last]] = [places[0], places[places.length - 1]];
  const end = last + channels.length - 1;
  if (universe !== lastUniverse)
    return `Universe ${universe} address ${first} to universe ${lastUniverse} address ${end}`;
  const range = end > first ? `Addresses ${first} to ${end}` : `Address ${first}`;
  return universe > 1 ? `${range} of universe ${universe}` : range;
}

/** @type {(table: PatchTable, place: number) => HTMLElement} */
function card({ entry, keys }, place) {
  const count = entry.places.length;
  const channels = keys.file
    ? `${String(keys.file).replace(/.*[/\\]/, "")}, ${keys.mode ?? "its one mode"}`
    : keys.channels;
  const actions = make("div", "", "actions");
  actions.append(
    button("Flash", "flash", async () => {
      const { problem } = await askPatch("check", { ...idOf(place), number: 0, channel: 0 });
      if (problem) refuse(problem);
    }),
    button("Try a channel…", "try", () => tryChannels(place)),
    button("Change…", "change", () => editFixture(place)),
  );
  const element = make("li", "", "card output");
  element.append(
    make("h3", count > 1 ? `${entry.name} × ${count}` : entry.name),
    make("p", USES[entry.use], "use"),
    make("p", `${addresses(entry)} · ${[channels].flat().join(", ")}`, "where"),
    actions,
  );
  return element;
}

patch.show = () => {
  const { fixtures, looks, example } = patch.state;
  if (hasChanged(byId("patch-cards"), fixtures)) byId("patch-cards").replaceChildren(...fixtures.map(card));
  byId("patch-stage").hidden = !fixtures.length;
  const runner = looks ? "The preset's own looks run them." : "The automatic show runs them.";
  const task = example
    ? "These are only an example: press Change to make them yours."
    : "Add fixtures of each kind from left to right.";
  setText("patch-note", `${task} ${runner}`);
  byId("patch-unsent").hidden = !fixtures.length || drivesLights(known.state);
};

export const refreshPatch = () => askPatch("state");

let trying = 0;
let holdTimer = 0;
let sending = false;
let unsent = false;

/** One request is under way at a time, and the newest level wins. */
async function sendLevel() {
  setText("try-value", level.value);
  unsent = true;
  if (sending) return;
  for (sending = true; unsent;) {
    unsent = false;
    const check = { number: valueOf("try-number"), channel: valueOf("try-channel"), level: level.valueAsNumber };
    const { problem } = await (dialog.open ? askPatch("check", { ...idOf(trying), ...check }) : askPatch("release"));
    setAlert("try-message", problem);
  }
  sending = false;
}

function chooseChannel() {
  level.valueAsNumber = patch.state.fixtures[trying].entry.channels[valueOf("try-channel") - 1].restingLevel;
  sendLevel();
}

/** @param {number} place */
function tryChannels(place) {
  trying = place;
  const { name, places, channels } = patch.state.fixtures[place].entry;
  setText("try-title", `Try ${name}`);
  showOptions(
    byId("try-number"),
    places.map(([, address], i) => [`${i + 1}`, `${name} ${i + 1}, at ${address}`]),
    "1",
  );
  showOptions(
    byId("try-channel"),
    channels.map((channel, i) => [`${i + 1}`, `${i + 1} · ${channel.name || "held"}`]),
    "1",
  );
  byId("try-number-row").hidden = places.length < 2;
  dialog.showModal();
  chooseChannel();
  holdTimer = setInterval(sendLevel, HOLD_MS);
}

dialog.addEventListener("close", () => {
  clearInterval(holdTimer);
  sendLevel();
});
level.addEventListener("input", sendLevel);
byId("try-number").addEventListener("change", sendLevel);
byId("try-channel").addEventListener("change", chooseChannel);
byId("add-fixture").addEventListener("click", () => editFixture(undefined));
setInterval(() => {
  if (byId("patch").offsetParent && !document.hidden && !document.querySelector("dialog[open]")) refreshPatch();
}, POLL_MS);
