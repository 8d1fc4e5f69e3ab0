// The set-up view: its steps, the live reading above them, and quitting.

import { byId, clamp, setAlert, setStyle, setText } from "./dom.js";
import "./listen.js";
import "./outputs.js";
import { refreshPatch } from "./patch.js";
import { drivesLights } from "./recipes.js";
import "./remotes.js";
import { ask, change, follow, known, listDevices, poll } from "./setupapi.js";

const POLL_MS = 500;
/** Listing makes the system open each sound card, so it is done only on every so many polls. */
const POLLS_PER_LISTING = 6;
const QUIETEST_DB = -60;
const NEXT_LABELS = { drive: "Next: what to drive", patch: "Next: which lights" };

const tabs = [...byId("steps").querySelectorAll("button")];
const quitDialog = /** @type {HTMLDialogElement} */ (byId("quit-dialog"));
const isOpen = () => document.body.dataset.view === "setup";

let step = "listen";
/** Whether Tactus has been asked about its set-up since the link to it was last made. */
let greeted = false;
let polls = 0;

/** @param {"show" | "setup" | "quit"} view */
function showView(view) {
  if (document.body.dataset.view !== view) scrollTo(0, 0);
  document.body.dataset.view = view;
  if (known.state?.learning) ask("learn", { name: "" });
}

/** The step that Next leads to, if any. Only lights of one's own need a patch. */
function stepAfter() {
  return step === "listen" ? "drive" : step === "drive" && drivesLights(known.state) ? "patch" : undefined;
}

function labelNext() {
  const next = stepAfter();
  setText("next", next ? NEXT_LABELS[next] : "Go to the show");
}

/** @param {string} next */
function goTo(next) {
  step = next;
  showView("setup");
  for (const tab of tabs) {
    tab.ariaCurrent = tab.dataset.step === step ? "step" : null;
    byId(`${tab.dataset.step}`).hidden = tab.dataset.step !== step;
  }
  labelNext();
  byId(`${step}-title`).focus({ preventScroll: true });
  scrollTo(0, 0);
  listDevices();
  if (step === "patch") refreshPatch();
}

function finish() {
  // A first run that changed nothing has still been answered.
  if (known.state?.firstRun) change("set", { table: "input", keys: { channels: [] } });
  showView("show");
  /** @type {HTMLElement} */ (document.activeElement).blur();
}

/** @param {Setup} setup */
export async function showSetup({ hasSetup, input, preset }) {
  setText("heard", input.name);
  setAlert(
    "heard-problem",
    input.problem && (input.problem === "no signal" ? "Nothing is playing on it." : `Waiting: ${input.problem}`),
  );
  setText("saved-as", preset);
  if (greeted) return;
  greeted = true;
  known.state = undefined;
  if (hasSetup && !(await ask("state", { arrived: true })).ok) greeted = false;
  const state = /** @type {SetupState | undefined} */ (known.state);
  byId("open-setup").hidden = !state?.allowed;
  byId("save").hidden = /** @type {HTMLSelectElement} */ (byId("preset")).disabled = state?.allowed === false;
  if (state?.firstRun && !isOpen()) goTo("listen");
  else if (isOpen() ? !state?.allowed : document.body.dataset.view !== "lights") showView("show");
}

/** @param {Frame | undefined} frame none when the link is lost */
export function hearSetup(frame) {
  if (!frame) greeted = false;
  if (!isOpen()) return;
  const bpm = byId("bpm").textContent;
  setText("heard-state", `${byId("state").textContent}${bpm === "–" ? "" : ` · ${bpm} BPM`}`);
  const levelDb = frame?.levelDb ?? QUIETEST_DB;
  setStyle(byId("heard-level"), { fill: clamp(1 - levelDb / QUIETEST_DB, 0, 1) });
  byId("heard-level").className = levelDb > -3 ? "clipping" : "";
}

follow(({ application, firstRun }) => {
  for (const element of [tabs[0], byId("quit"), byId("stays")]) element.hidden = !application;
  byId("saved").hidden = firstRun;
  labelNext();
});

setInterval(() => {
  if (!isOpen() || document.hidden || !greeted) return;
  poll();
  if (++polls % POLLS_PER_LISTING === 0) listDevices();
}, POLL_MS);

for (const tab of tabs) tab.addEventListener("click", () => goTo(`${tab.dataset.step}`));
byId("open-setup").addEventListener("click", () =>
  goTo(known.state?.application || step !== "listen" ? step : "drive"),
);
byId("next").addEventListener("click", () => {
  const next = stepAfter();
  if (next) goTo(next);
  else finish();
});
byId("close-setup").addEventListener("click", finish);
byId("quit").addEventListener("click", () => quitDialog.showModal());
byId("quit-confirm").addEventListener("click", async () => {
  // With no answer at all, it had gone already.
  const { ok, status } = await ask("quit");
  if (ok || !status) showView("quit");
});

addEventListener("pagehide", () => {
  if (!known.state?.application || document.body.dataset.view === "quit") return;
  fetch("setup/leave", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: "{}",
    keepalive: true,
  });
});
