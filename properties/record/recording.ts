import * as v from 'valibot';
import {
  type Contract,
  EDGES,
  FEATURES,
  HOST_NAMES,
  KINDS,
  modeFor,
  switchesOf,
} from '../../spec/contract.js';
import { orUndefined } from '../../spec/errors.js';
import { REVISION } from '../../spec/revision.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule, Settings } from '../../spec/schedule/schedule.js';
import { type Outcome, observeOutcome, parseOutcome } from '../compare/outcome.js';
import type { OutcomeSource } from '../compare/outcome-source.js';
import { readStored } from '../stored.js';

const isSchedule = (text: string): boolean => orUndefined(() => parseSchedule(text)) !== undefined;

const Flag = v.optional(v.boolean());
const OwnValue = v.union([v.boolean(), v.number(), v.string()]);
const Mode = v.object({
  options: v.object({
    leading: Flag,
    trailing: Flag,
    debounceMode: Flag,
    own: v.optional(v.record(v.string(), OwnValue)),
  }),
  kind: v.picklist(KINDS),
  leading: v.boolean(),
  trailing: v.boolean(),
});
const OutcomeText = v.pipe(
  v.string(),
  v.regex(/^(none|\d+#(\d+|\?)( \d+#(\d+|\?))*)(; .+)?$/, 'not an outcome such as "0#1 100#2"'),
);

const RecordingSchema = v.object({
  formatVersion: v.number(),
  command: v.literal('record'),
  revision: v.optional(
    v.pipe(
      v.number(),
      v.maxValue(REVISION, 'a later release recorded more than this one knows; upgrade throttle-spec'),
    ),
    1,
  ),
  host: v.optional(v.picklist(HOST_NAMES)),
  takesValues: Flag,
  target: v.object({ name: v.string(), version: v.optional(v.string()), description: v.string() }),
  modes: v.tupleWithRest([Mode], Mode),
  features: v.array(v.picklist(FEATURES)),
  ownOptions: v.optional(
    v.array(v.object({ name: v.string(), values: v.array(OwnValue), place: v.optional(v.string()) })),
  ),
  fixedWait: v.optional(v.number()),
  traits: v.record(
    v.string(),
    v.object({ value: v.string(), schedule: v.pipe(v.string(), v.check(isSchedule, 'not a schedule')) }),
  ),
  /** By settings, then by events. */
  outcomes: v.pipe(
    v.record(
      v.pipe(
        v.string(),
        v.check((settings) => isSchedule(`${settings} call@0`), 'not the options of a schedule'),
      ),
      v.record(
        v.pipe(
          v.string(),
          v.check((events) => isSchedule(`wait=1 ${events}`), 'not the events of a schedule'),
        ),
        OutcomeText,
      ),
    ),
    v.check(
      (outcomes) => Object.values(outcomes).some((set) => Object.keys(set).length > 0),
      'there are none',
    ),
  ),
});

export type Recording = v.InferOutput<typeof RecordingSchema>;

export function readRecording(path: string): Recording {
  const madeBy = 'throttle-spec record <target> --out FILE.json';
  return readStored(path, { noun: 'recording', command: 'record', madeBy, schema: RecordingSchema });
}

export function recordedOutcomes(name: string, recording: Recording): OutcomeSource {
  const entries = Object.entries(recording.outcomes).flatMap(([settings, outcomes]) =>
    Object.entries(outcomes).map(([events, text]) => ({
      schedule: parseSchedule(`${settings} ${events}`),
      text,
    })),
  );
  const outcomes = new Map(
    entries.map(({ schedule, text }) => [formatSchedule(schedule), parseOutcome(text)]),
  );
  const traits = Object.entries(recording.traits);
  const values = Object.fromEntries(traits.map(([id, { value }]) => [id, value]));
  const contract: Contract = {
    ...recording,
    traits: values,
    usesFrames: false,
    hasReceiver: 'receiver' in values,
  };

  const { features, modes, revision, host } = recording;

  /** What the target lacked had no effect on it, so the schedule without it gives the answer. */
  function outcome(schedule: Schedule): Outcome | undefined {
    const { settings, events } = schedule;
    const exact = outcomes.get(formatSchedule(schedule));
    if (exact) return exact;
    const ifHad = (name: 'leading' | 'trailing' | 'debounceMode' | 'maxWait' | 'limit'): object => ({
      [name]: features.includes(name) ? settings[name] : undefined,
    });
    const understood: Settings = {
      ...settings,
      ...ifHad('leading'),
      ...ifHad('trailing'),
      ...ifHad('debounceMode'),
      ...ifHad('maxWait'),
      ...ifHad('limit'),
    };
    // Revision 1 recorded one spelling of each mode, and answered for all of them.
    const sameEdges = modes.find((mode) =>
      EDGES.every((edge) => mode[edge] === (understood[edge] ?? modes[0][edge])),
    );
    const spelt =
      revision === 1 && sameEdges && !modeFor(contract, understood)
        ? { ...understood, ...switchesOf(sameEdges.options) }
        : understood;
    const effective = events.filter(
      ({ kind }) => (kind !== 'cancel' && kind !== 'flush') || features.includes(kind),
    );
    return outcomes.get(formatSchedule({ settings: spelt, events: effective }));
  }

  return {
    name,
    contract,
    revision,
    host,
    evidence: Object.fromEntries(traits.map(([id, { schedule }]) => [id, schedule])),
    recorded: entries.map(({ schedule }) => schedule),
    info: () => ({
      name,
      kind: recording.modes[0].kind,
      description: `recording of ${[recording.target.name, recording.target.version].filter(Boolean).join(' ')}: ${recording.target.description}`,
      traits: values,
      evidence: {},
      notes: [],
    }),
    outcome,
    confirm(schedule) {
      const found = outcome(schedule);
      return found && { outcome: found, observation: observeOutcome(found) };
    },
  };
}
