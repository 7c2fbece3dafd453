import * as v from 'valibot';
import { readText } from '../../source/files/read-text.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { LIMITS } from '../../spec/limits.js';
import type { Scenario } from '../../spec/profiles/profile.js';
import { parseSchedule } from '../../spec/schedule/parse.js';

const EXAMPLE =
  '{ "title": "a lone call runs at once", "schedule": "wait=100 call@0", "outcomes": [[{ "at": 0, "call": 1 }]] }';

const wholeFrom = (least: number) => v.pipe(v.number(), v.integer(), v.minValue(least));
const Runs = v.array(
  v.object({ at: wholeFrom(0), call: wholeFrom(1) }),
  'expected a list of runs, each with "at" and "call"',
);
/** The keys of scenarios.json that say nothing of what to expect. */
const Ignored = v.optional(v.unknown());

// Strict, since a misspelt key would leave an expectation unchecked.
const Entry = v.strictObject(
  {
    title: v.pipe(v.string(), v.nonEmpty('it is empty')),
    schedule: v.string(),
    outcomes: v.pipe(v.array(Runs), v.nonEmpty('it allows no outcome; for no run at all, write [[]]')),
    fallbacks: v.optional(Runs),
    returns: v.optional(v.array(v.nullable(wholeFrom(1)))),
    promises: v.optional(v.string()),
    intact: v.optional(v.boolean()),
    optional: v.optional(v.boolean()),
    referenceOnly: v.optional(v.boolean()),
    profile: Ignored,
    function: Ignored,
    settings: Ignored,
    events: Ignored,
  },
  ({ expected, path }) =>
    !path ? 'it is no object' : expected === 'never' ? 'there is no such key' : 'it is missing',
);

function scenarioOf(entry: unknown, name: string): Scenario {
  const refuse = (problem: string): CannotJudgeError =>
    new CannotJudgeError(`${name} is not valid: ${problem}`);
  const parsed = v.safeParse(Entry, entry, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const path = v.getDotPath(issue)?.slice(0, 100);
    throw refuse(
      `${path ? `at ${path}: ` : ''}${issue.message.slice(0, 200)}.\nA scenario looks like ${EXAMPLE}`,
    );
  }
  const { title, schedule, outcomes, fallbacks, returns, promises, intact, optional, referenceOnly } =
    parsed.output;
  try {
    parseSchedule(schedule);
  } catch (error) {
    throw error instanceof CannotJudgeError ? refuse(error.message) : error;
  }
  return {
    title,
    schedule,
    expect: outcomes.map(formatDeliveries),
    fallbacks: fallbacks && formatDeliveries(fallbacks),
    returns,
    promises,
    intact: intact || undefined,
    optional: optional || undefined,
    referenceOnly: referenceOnly || undefined,
  };
}

function entriesIn(path: string): unknown {
  const text = readText(path, LIMITS.storedBytes);
  try {
    const data: unknown = JSON.parse(text);
    return v.is(v.object({ scenarios: v.unknown() }), data) ? data.scenarios : data;
  } catch (error) {
    throw new CannotJudgeError(
      `${path} is not valid JSON: ${(error as Error).message}.\nIt holds a list of scenarios such as ${EXAMPLE}`,
    );
  }
}

/** `given` is a list of entries as in scenarios.json, or the path of a file with one, bare or under the key `scenarios`. */
export function readScenarios(given: unknown): Scenario[] {
  const [entries, source] =
    typeof given === 'string' ? [entriesIn(given), given] : [given, 'the option `scenarios`'];
  if (!Array.isArray(entries) || entries.length === 0)
    throw new CannotJudgeError(
      `There is no list of scenarios in ${source}. Write one of entries such as ${EXAMPLE}`,
    );
  const counts = new Map<string, number>();
  return entries.map((entry: unknown, index) => {
    const title = v.is(v.object({ title: v.string() }), entry) ? ` ("${entry.title.slice(0, 100)}")` : '';
    const scenario = scenarioOf(entry, `Scenario ${index + 1}${title} in ${source}`);
    // Findings, baselines and test runners know a scenario by its title.
    const count = (counts.get(scenario.title) ?? 0) + 1;
    counts.set(scenario.title, count);
    return count > 1 ? { ...scenario, title: `${scenario.title} (${count})` } : scenario;
  });
}
