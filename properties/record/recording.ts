import * as v from 'valibot';
import type { Contract } from '../../spec/contract.js';
import { FEATURES, KINDS, modeFor } from '../../spec/contract.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { type Outcome, observeOutcome, parseOutcome } from '../compare/outcome.js';
import type { OutcomeSource } from '../compare/outcome-source.js';
import { readStored } from '../stored.js';

function isSchedule(text: string): boolean {
  try {
    return parseSchedule(text).events.length > 0;
  } catch {
    return false;
  }
}

const Flag = v.optional(v.boolean());
const Mode = v.object({
  options: v.object({ leading: Flag, trailing: Flag, debounceMode: Flag }),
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
  target: v.object({ name: v.string(), version: v.optional(v.string()), description: v.string() }),
  modes: v.tupleWithRest([Mode], Mode),
  features: v.array(v.picklist(FEATURES)),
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

  /** What the target lacked had no effect on it, so the schedule without it gives the answer. */
  function outcome({ settings, events }: Schedule): Outcome | undefined {
    const { features } = recording;
    const understood = {
      wait: settings.wait,
      ...modeFor(contract, settings)?.options,
      ...(features.includes('maxWait') && { maxWait: settings.maxWait }),
      ...(features.includes('limit') && { limit: settings.limit }),
    };
    const effective = events.filter(
      ({ kind }) => kind === 'call' || kind === 'clock' || features.includes(kind),
    );
    return outcomes.get(formatSchedule({ settings: understood, events: effective }));
  }

  return {
    name,
    contract,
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
    observe(schedule) {
      const found = outcome(schedule);
      return found && observeOutcome(found);
    },
  };
}
