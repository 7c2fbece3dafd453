import * as v from 'valibot';
import { FORMATS } from '../../reports/formats/index.js';
import { RUNNERS } from '../../reports/repro/runners.js';
import { ALL_RULES } from '../../spec/all-rules.js';
import { LIMITS } from '../../spec/limits.js';
import { PROFILES } from '../../spec/profiles/index.js';

// The shape of throttle-spec.config.json. `npm run docs` writes docs/config.schema.json from it.

const setting = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(v.pipe(schema, v.description(description)));

const wholeNumber = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const oneOf = <Key extends string>(table: Readonly<Record<Key, unknown>>) =>
  v.picklist(Object.keys(table) as Key[]);

const text = v.pipe(v.string(), v.minLength(1));

const CALL = {
  as: setting(text, 'How the helper is called, such as "(fn, limit, seconds)".'),
  profile: setting(v.picklist(PROFILES.map(({ id }) => id)), 'The contract to hold the helper to.'),
  host: setting(v.picklist(['node', 'browser']), 'By default the one that the code needs.'),
};

export const HelperSchema = v.strictObject({
  ...CALL,
  adapter: setting(text, 'The path of an adapter file, through which the helper is called.'),
});

export const RulesSchema = v.strictObject(
  Object.fromEntries(
    ALL_RULES.map(({ id, promise }) => [id, setting(v.picklist(['off', 'warn', 'error']), promise)]),
  ),
);

export const ConfigSchema = v.strictObject({
  $schema: v.optional(v.string()),
  rules: setting(RulesSchema, 'Silences a rule, or makes its findings warnings or failures.'),
  ignore: setting(v.array(text), 'Files on which nothing is reported, as patterns of a .gitignore.'),
  helpers: setting(
    v.record(v.string(), HelperSchema),
    'Settings by helper, which is named as a target: "./src/limit.ts#limit" or "lodash#debounce".',
  ),
  ...CALL,
  strict: setting(v.boolean(), 'Fail on SHOULD rules too.'),
  used: setting(v.boolean(), "Fail on a helper's fault only if some use can reach it."),
  baseline: setting(text, 'The path of a JSON report. Only findings that it lacks fail.'),
  cache: setting(v.boolean(), 'Work out again only those verdicts whose files have changed.'),
  cacheLocation: setting(text, 'The folder of the cache.'),
  seed: setting(wholeNumber(-(2 ** 31), 2 ** 31 - 1), 'The seed of the generated schedules.'),
  runs: setting(wholeNumber(0, LIMITS.runs), 'How many schedules to generate besides the enumerated ones.'),
  thorough: setting(v.boolean(), 'Enumerate deeper and generate more.'),
  timeout: setting(wholeNumber(1, LIMITS.timeoutSeconds), 'Seconds after which to give up on a helper.'),
  verbose: setting(v.boolean(), 'Show every warning with its timeline.'),
  format: setting(oneOf(FORMATS), 'The format of the report.'),
  out: setting(text, 'The file to write the report to.'),
  reproWith: setting(oneOf(RUNNERS), 'The test runner for which --repro writes tests.'),
});

export type HelperSettings = v.InferOutput<typeof HelperSchema>;
export type ConfigData = v.InferOutput<typeof ConfigSchema>;
