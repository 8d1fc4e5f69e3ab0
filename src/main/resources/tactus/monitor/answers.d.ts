// What the server answers to a POST to /setup/ACTION.

/** The answer to all but `devices` and `search`. A phone that may not change the set-up is told only `allowed`. */
interface SetupState {
  allowed: boolean;
  /** Whether the page chooses the input and can quit, as in the application but not in a DAW. */
  application: boolean;
  firstRun: boolean;
  device: string;
  channels: number[];
  music: string;
  outputs: OutputState[];
  midiIn: string;
  midiInProblem: string;
  controls: { name: string; bindings: string[] }[];
  /** The control that is waiting for a pad or knob. */
  learning: string;
  lan: boolean;
  lanSetup: boolean;
}

/** One table of the preset. */
interface OutputState {
  table: string;
  place: number;
  recipe: string;
  keys: Keys;
  /** What a DMX output carries, in a few words; empty for any other. */
  dmx: string;
  problem: string;
  notes: Record<string, number>;
}

type Keys = Record<string, string | number | boolean | string[] | number[]>;

interface DeviceLists {
  inputs: Choice[];
  midiOuts: Choice[];
  midiIns: Choice[];
  widgets: Choice[];
  midiAdvice: string;
}

interface Choice {
  value: string;
  label: string;
  detail: string;
  channels?: number;
}

/** The answer to patch/state, patch/save and patch/remove. */
interface PatchState {
  fixtures: PatchTable[];
  /** Each trigger's universe and channel. */
  triggers: [number, number][];
  /** What a list of channels can hold. */
  words: string[];
  looks: number;
  /** Whether the fixtures are still those that came with the first output. */
  example: boolean;
}

interface PatchTable {
  entry: PatchEntry;
  keys: Keys;
}

interface PatchEntry {
  name: string;
  use: string;
  channels: { name: string; restingLevel: number; guarded: boolean }[];
  /** Each fixture's universe and address. */
  places: [number, number][];
  pans: boolean;
  tilts: boolean;
}

/** One mode of the file that was sent to patch/file. */
interface ModeSummary {
  name: string;
  channels: number;
  pixels: boolean;
  pans: boolean;
  tilts: boolean;
  warning: string;
}
