// The header: choosing, reverting and saving a preset, and the link for a phone.
import { byId, setAlert, setText } from "./dom.js";
import { command, post } from "./server.js";

const CONFLICT = 409;

const picker = /** @type {HTMLSelectElement} */ (byId("preset"));
const saveDialog = /** @type {HTMLDialogElement} */ (byId("save-dialog"));
const saveName = /** @type {HTMLInputElement} */ (byId("save-name"));
let current = "";

/** @param {Setup} setup */
export function showPresets(setup) {
  const { presets } = setup;
  if (presets.length !== picker.length || presets.some((name, i) => name !== picker.options[i].value)) {
    picker.replaceChildren(...presets.map((name) => new Option(name, name)));
  }
  picker.value = current = setup.preset;
  byId("revert").hidden = !setup.edited;
  byId("phone").hidden = !setup.phoneLink;
  setText("phone-link", setup.phoneLink);
  setAlert("problem", setup.problem);
}

/** @param {string} name */
async function choose(name) {
  if (!(await command("preset", { name }))) picker.value = current;
}

/**
 * @param {string} message
 * @param {boolean} [exists] whether to ask about replacing a preset
 */
function ask(message, exists = false) {
  setAlert("save-message", message);
  byId("save-confirm").hidden = exists;
  byId("save-replace").hidden = !exists;
}

/** @param {boolean} replace */
async function save(replace) {
  const { ok, status, text } = await post("save", { name: saveName.value.trim(), replace });
  if (ok) saveDialog.close();
  else ask(text, status === CONFLICT);
}

picker.addEventListener("change", () => choose(picker.value));
byId("revert").addEventListener("click", () => choose(current));
byId("save").addEventListener("click", () => {
  ask("");
  saveName.value = current;
  saveDialog.showModal();
  saveName.select();
});
saveName.addEventListener("input", () => ask(""));
byId("save-form").addEventListener("submit", (event) => {
  event.preventDefault();
  save(false);
});
byId("save-replace").addEventListener("click", () => save(true));
byId("save-cancel").addEventListener("click", () => saveDialog.close());
byId("phone").addEventListener("click", () => {
  byId("phone-code").setAttribute("src", "phone.svg");
  /** @type {HTMLDialogElement} */ (byId("phone-dialog")).showModal();
});
