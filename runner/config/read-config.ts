import * as v from 'valibot';
import { noSuchName } from '../../properties/nearest-name.js';
import { readText } from '../../source/files/read-text.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { type ConfigData, ConfigSchema, HelperSchema, RulesSchema } from './schema.js';

function problemOf(issue: v.BaseIssue<unknown>): string {
  const keys = issue.path?.map(({ key }) => String(key)) ?? [];
  if (issue.type === 'strict_object' && issue.expected === 'never') {
    const [noun, { entries }] =
      keys.length === 1
        ? ['key', ConfigSchema]
        : keys[0] === 'rules'
          ? ['rule', RulesSchema]
          : ['key for a helper', HelperSchema];
    return noSuchName(noun, keys.at(-1) ?? '', Object.keys(entries));
  }
  const where = keys.length > 0 ? `"${keys.join('.')}"` : 'It';
  const expected = issue.type === 'integer' ? 'a whole number' : issue.expected?.replace(/^\((.*)\)$/, '$1');
  return `${where} must be ${expected?.replaceAll(' | ', ' or ')}, and is ${issue.received.slice(0, 100)}.`;
}

/** Refuses a file with any fault, and names all of them. */
export function readConfig(path: string): ConfigData {
  const refuse = (problems: readonly string[]): CannotJudgeError =>
    new CannotJudgeError([`${path} is not a usable configuration.`, ...problems].join('\n'));
  const text = readText(path, LIMITS.sourceBytes);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw refuse([`${(error as Error).message}.`, 'It must be JSON, with no comments or trailing commas.']);
  }
  // To valibot, a list is an object too.
  const { rules, helpers } = Object(data) as Record<string, unknown>;
  if ([data, rules, helpers].some(Array.isArray))
    throw refuse([
      'It must be an object, as must its "rules" and "helpers": { "rules": { "remade": "off" } }',
    ]);
  const parsed = v.safeParse(ConfigSchema, data);
  if (parsed.success) return parsed.output;
  throw refuse(parsed.issues.map(problemOf));
}
