// The set-up's outputs: a card for each, and the dialog that sends one note at a time.

import { button, hasChanged, onChoice, showOptions } from "./choices.js";
import { byId, make, setText } from "./dom.js";
import { RECIPES, idOf } from "./recipes.js";
import { ask, change, follow } from "./setupapi.js";
import { addOutput, moveOutput } from "./target.js";

const TEST_MS = 2000;
/** Tactus keeps an output's notes back for a few seconds after each request. */
const TEACH_MS = 1000;

/**
 * @typedef {object} Field a key of an output's table
 * @property {string} key
 * @property {string} label
 * @property {string | number | boolean} usual its value when it is not written
 * @property {[number, number]} [range]
 * @property {[string, string][]} [options]
 */

/** @type {Field} */
const OFFSET = { key: "offset_ms", label: "Offset in ms", usual: 0, range: [-500, 500] };

/** @type {Record<string, Field[]>} */
const FIELDS = {
  midi: [
    OFFSET,
    { key: "channel", label: "Channel", usual: 10, range: [1, 16] },
    {
      key: "bar_correction",
      label: "When the bar slips",
      usual: "start",
      options: [
        ["start", "Restart it (a loop)"],
        ["continue", "Keep its place (a DAW)"],
        ["never", "Never stop it"],
      ],
    },
    { key: "send_clock", label: "Clock", usual: true },
    { key: "send_notes", label: "Notes", usual: true },
  ],
  artnet: [OFFSET, { key: "first_universe", label: "Universe", usual: 0, range: [0, 32767] }],
  sacn: [OFFSET, { key: "first_universe", label: "Universe", usual: 1, range: [1, 63999] }],
};

class OutputCard {
  element = make("li", "", "card output");
  #title = make("h3");
  #where = make("p", "", "where");
  #health = make("p", "", "health");
  #teach = button("Send one note…", "teach", () => teach(this.output));
  #test = button("Test", "test", () => this.#playTest());

  /** @param {OutputState} output */
  constructor(output) {
    this.output = output;
    this.fields = (FIELDS[output.table] ?? [OFFSET]).map((field) => ({ ...field, ...this.#input(field) }));
    const settings = make("div", "", "fields");
    settings.append(...this.fields.map(({ row }) => row));
    const actions = make("div", "", "actions");
    const move = button("Change…", "move", () => moveOutput(this.output));
    move.hidden = output.table === "link";
    const remove = button("Remove", "remove", () => removeOutput(this.output));
    actions.append(this.#test, this.#teach, move, remove);
    this.#test.title = "Play it one bar at 120 BPM, in place of the music";
    this.#health.role = "status";
    this.element.dataset.table = output.table;
    this.element.append(this.#title, this.#health, this.#where, settings, actions);
  }

  /** @type {(output: OutputState, devices: DeviceLists) => void} */
  show(output, devices) {
    this.output = output;
    const { table, keys, problem } = output;
    const [clock, notes] = [keys.send_clock !== false, table === "midi" && keys.send_notes !== false];
    const { label, detail } = RECIPES[output.recipe];
    const target = String(idOf(output).target);
    const port = devices.midiOuts.find(({ value }) => value === target);
    const address = table.startsWith("os") && keys.port && !target.includes(":") ? `${target}:${keys.port}` : target;
    const carries = output.dmx || detail;
    const where = { link: detail, midi: port ? `${port.label} · ${port.detail}` : target }[table];
    write(this.#title, clock && notes ? "MIDI clock and notes" : label);
    write(this.#where, (where ?? `${address} · ${carries}`).replace(/ · $/, ""));
    write(this.#health, problem ? `Waiting: ${problem}` : "Sending");
    this.#health.classList.toggle("failing", Boolean(problem));
    this.#teach.hidden = !notes;
    for (const { key, usual, options, row, input } of this.fields) {
      const value = keys[key] ?? usual;
      row.hidden = (key === "channel" && !notes) || (key === "bar_correction" && !clock);
      if (options) showOptions(input, options, String(value).toLowerCase());
      else if (input.type === "checkbox") input.checked = Boolean(value);
      else if (input !== document.activeElement) input.value = String(value);
    }
  }

  /** @param {Field} field */
  #input({ key, label, range, options }) {
    const input = /** @type {HTMLInputElement} */ (make(options ? "select" : "input"));
    input.name = key;
    if (key === OFFSET.key) input.title = "Below 0 sends the beat early, for gear that is slow";
    if (range) Object.assign(input, { type: "number", min: range[0], max: range[1] });
    else if (!options) input.type = "checkbox";
    const row = make("label", "", range || options ? "field" : "tick");
    row.append(make("span", label), input);
    onChoice(input, (text) => {
      const value = range ? Number(text) : options ? text : input.checked;
      if (text) change("set", { ...idOf(this.output), keys: { [key]: value } });
    });
    return { row, input };
  }

  async #playTest() {
    if (!(await change("test", idOf(this.output)))) return;
    this.#test.textContent = "Playing a bar…";
    setTimeout(() => (this.#test.textContent = "Test"), TEST_MS);
  }
}

/** @type {(element: HTMLElement, text: string) => void} */
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {OutputState} output */
async function removeOutput(output) {
  if (!(await change("remove", idOf(output)))) return;
  setText("removed-name", `${RECIPES[output.recipe].label} was removed.`);
  byId("removed").hidden = false;
  byId("undo").focus();
}

const teachDialog = /** @type {HTMLDialogElement} */ (byId("teach-dialog"));

/** @param {OutputState} output */
function teach(output) {
  const keys = Object.entries(output.notes).map(([name, note]) => {
    const key = button(name, "", () => change("teach", { ...idOf(output), note }));
    key.append(make("span", `note ${note}`));
    return key;
  });
  byId("notes").replaceChildren(...keys);
  const hush = () => ask("teach", idOf(output));
  const timer = setInterval(hush, TEACH_MS);
  hush();
  teachDialog.addEventListener("close", () => clearInterval(timer), { once: true });
  teachDialog.showModal();
}

/** @type {OutputCard[]} */
let cards = [];

follow((state, devices) => {
  const list = byId("cards");
  const places = state.outputs.map(({ table, place }) => [table, place]);
  if (hasChanged(list, places)) {
    const added = state.outputs.findIndex(
      ({ table, place }) => !cards.some(({ output }) => output.table === table && output.place === place),
    );
    const isNew = document.querySelector("#target-dialog[open], #kind-link:focus");
    cards = state.outputs.map((output) => new OutputCard(output));
    list.replaceChildren(...cards.map((card) => card.element));
    byId("removed").hidden = true;
    if (isNew) requestAnimationFrame(() => cards[added]?.element.scrollIntoView({ block: "nearest" }));
  }
  state.outputs.forEach((output, i) => cards[i].show(output, devices));
  byId("kind-link").ariaDisabled = state.outputs.some(({ table }) => table === "link") ? "true" : null;
});

for (const tile of byId("kinds").querySelectorAll("button")) {
  const kind = tile.id.replace("kind-", "");
  tile.addEventListener("click", () => {
    if (kind !== "link") addOutput(kind);
    else if (!tile.ariaDisabled) change("add", { recipe: "link", keys: { enabled: true } });
  });
}

byId("undo").addEventListener("click", async () => {
  await change("undo");
  byId("removed").hidden = true;
  byId("drive-title").focus();
});
