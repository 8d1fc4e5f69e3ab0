// The patch's requests, what Tactus last answered, and who has which address.
import { post } from "./server.js";

export const SLOTS = 512;

/** @type {{state: PatchState, show: () => void}} */
export const patch = { state: { fixtures: [], triggers: [], words: [], looks: 0, example: false }, show() {} };

/**
 * @param {string} action
 * @param {object} [body]
 */
export async function askPatch(action, body = {}) {
  const { ok, text } = await post(`setup/patch/${action}`, body);
  const answer = ok ? JSON.parse(text) : undefined;
  if (answer?.fixtures) {
    patch.state = answer;
    patch.show();
  }
  return { answer, problem: ok ? "" : text.replace(/^Set-up: | \(Set-up\)/g, "") };
}

/** How a request names a table. @param {number} place */
export const idOf = (place) => ({ place, name: patch.state.fixtures[place].keys.name });

/**
 * The name of whatever has each address of a universe, from 1.
 * @param {number} universe
 * @param {number} [except] the place of a table to leave out
 * @returns {(string | undefined)[]}
 */
export function owners(universe, except) {
  const names = new Array(SLOTS + 1).fill(undefined);
  patch.state.fixtures.forEach(({ entry: { name, places, channels } }, place) => {
    places.forEach(([its, address], i) => {
      if (its !== universe || place === except) return;
      names.fill(places.length > 1 ? `${name} ${i + 1}` : name, address, address + channels.length);
    });
  });
  for (const [its, channel] of patch.state.triggers) if (its === universe) names[channel] = "a trigger channel";
  return names;
}
