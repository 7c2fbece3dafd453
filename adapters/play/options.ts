import { type Options, type Settings, settingsOfLane, waitsOf } from '../../spec/schedule/schedule.js';
import type { AdapterOptions } from '../adapter.js';

const NAMES: readonly (keyof Options)[] = [
  'leading',
  'trailing',
  'debounceMode',
  'maxWait',
  'limit',
  'concurrency',
  'own',
];

function spelt(settings: Settings): AdapterOptions {
  const { wait, unset = [] } = settings;
  return {
    wait: typeof wait === 'number' ? wait : (waitsOf(wait)[0] as number),
    ...Object.fromEntries(
      NAMES.filter((name) => settings[name] !== undefined).map((name) => [name, settings[name]]),
    ),
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    ...(typeof wait === 'object' && { waits: wait }),
    ...(wait === 'default' && { defaultWait: true }),
  };
}

const optionsBySettings = new WeakMap<Settings, AdapterOptions>();

/** Exactly what the settings spell for one wrapper, in a new object: a target may write to it. */
export function adapterOptions(all: Settings, lane = 0): AdapterOptions {
  const settings = settingsOfLane(all, lane);
  let options = optionsBySettings.get(settings);
  if (!options) {
    options = spelt(settings);
    optionsBySettings.set(settings, options);
  }
  return { ...options };
}
