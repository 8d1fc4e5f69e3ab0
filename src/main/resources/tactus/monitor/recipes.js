// What can be driven, in the user's words. OutputRecipe.java has what each recipe adds to the preset.

const HERE = { value: "127.0.0.1", label: "This computer", detail: "127.0.0.1" };
const MULTICAST = { value: "multicast", label: "Every receiver on the network", detail: "Multicast" };

/**
 * @typedef {object} Recipe
 * @property {string} label
 * @property {string} detail what it sends
 * @property {string} table
 * @property {Choice[]} [usual] where it often goes
 * @property {string} [hint] what to do at the other end
 */

/** @type {Record<string, Recipe>} */
export const RECIPES = {
  sequencer: {
    label: "MIDI clock",
    detail: "Clock, Start and Stop",
    table: "midi",
    hint: "Set the sequencer to follow external MIDI clock.",
  },
  midi_lights: { label: "MIDI notes", detail: "For anything that can learn a note", table: "midi" },
  qlcplus: {
    label: "QLC+",
    detail: "Button presses, over OSC",
    table: "osc",
    usual: [HERE],
    hint: "In QLC+, under Inputs/Outputs, tick the OSC input for the first universe.",
  },
  resolume: {
    label: "Resolume",
    detail: "Tempo and bars, over OSC",
    table: "osc",
    usual: [HERE],
    hint: "In Resolume's Preferences, under OSC, switch on OSC Input with the port 7000.",
  },
  os2l: { label: "OS2L", detail: "The beat, as DJ programs send it", table: "os2l", usual: [HERE] },
  osc: {
    label: "OSC",
    detail: "Beat, tempo and drums, under /tactus",
    table: "osc",
    usual: [{ ...HERE, value: "127.0.0.1:9000", detail: "127.0.0.1:9000" }],
  },
  grandma3: {
    label: "grandMA3",
    detail: "Speed master 1, executors 201 to 203",
    table: "osc",
    usual: [HERE],
    hint: "Under Menu, In & Out, OSC, enable input, and add a UDP line on port 8000 with Receive and Receive Command.",
  },
  eos: {
    label: "ETC Eos",
    detail: "Effect 1, submasters 1 to 3",
    table: "osc",
    usual: [HERE],
    hint: "In Setup, under Show Control and OSC, enable OSC RX on the UDP port 8000.",
  },
  chamsys: {
    label: "ChamSys MagicQ",
    detail: "Playbacks 1 to 4",
    table: "osc",
    usual: [HERE],
    hint: "In Setup, View Settings, Network, set OSC to receive on the port 8000.",
  },
  artnet_pulses: { label: "Art-Net input", detail: "Pulses on channels 501 to 506", table: "artnet" },
  sacn_pulses: { label: "sACN input", detail: "Pulses on channels 501 to 506", table: "sacn", usual: [MULTICAST] },
  artnet: { label: "Art-Net", detail: "A node on the network", table: "artnet" },
  sacn: { label: "sACN", detail: "A node on the network", table: "sacn", usual: [MULTICAST] },
  ddp: { label: "WLED", detail: "An LED strip, over DDP", table: "ddp" },
  enttec: { label: "USB DMX", detail: "An Enttec DMX USB Pro, or its like", table: "enttec" },
  open_dmx: { label: "Open DMX USB", detail: "A plain USB to DMX cable", table: "open_dmx" },
  link: { label: "Ableton Link", detail: "Tempo and bar, to every Link app on the network", table: "link" },
};

/** @type {Record<string, {title: string, question: string, recipes: string[]}>} */
export const KINDS = {
  sequencer: { title: "Drive a sequencer", question: "", recipes: ["sequencer"] },
  software: {
    title: "Drive lighting software",
    question: "Which?",
    recipes: ["midi_lights", "qlcplus", "resolume", "os2l", "osc"],
  },
  console: {
    title: "Drive a console",
    question: "Which?",
    recipes: ["grandma3", "eos", "chamsys", "midi_lights", "artnet_pulses", "sacn_pulses"],
  },
  lights: {
    title: "Drive your own lights",
    question: "How are they connected?",
    recipes: ["artnet", "sacn", "ddp", "enttec", "open_dmx"],
  },
};

/** Whether any output goes to lights of the user's own. @param {SetupState | undefined} state */
export const drivesLights = (state) =>
  Boolean(state?.outputs.some(({ recipe }) => KINDS.lights.recipes.includes(recipe)));

/** The key that says where a table's output goes. @param {string} table */
export const targetKey = (table) =>
  ({ midi: "out", enttec: "port", open_dmx: "port", link: "enabled" })[table] ?? "host";

/** How a request names an output. @param {OutputState} output */
export const idOf = ({ table, place, keys }) => ({ table, place, target: keys[targetKey(table)] });
