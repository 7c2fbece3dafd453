import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { checkAll } from '../index.js';
import { projectWith, remade, STALE_DEBOUNCE } from './testing/projects.js';
import { CLI, node } from './testing/run-cli.js';

const NAME = 'throttle-spec.config.json';
const configured = (config, files) => projectWith({ [NAME]: JSON.stringify(config), ...files });
const statusOf = ({ results }, id) => results.find(({ rule }) => rule === id).status;

test('it is found from below, and flags win over it', async () => {
  const { folder, json } = configured(
    { rules: { remade: 'warn' }, strict: true, seed: 7, used: true },
    { 'src/a.js': remade(), 'src/debounce.js': STALE_DEBOUNCE },
  );
  const below = await node([CLI, 'check', 'a.js', '--format', 'json'], join(folder, 'src'));
  expect(JSON.parse(below.stdout)).toMatchObject({ ok: false, strict: true, uses: [{ status: 'warn' }] });
  expect(await json('src/a.js', '--no-strict')).toMatchObject({ code: 0 });
  expect(await json('src/a.js', '--no-config')).toMatchObject({ strict: false, uses: [{ status: 'fail' }] });
  expect(await json('src/debounce.js')).toMatchObject({ search: { seed: 7 } });
  expect(await json('src/debounce.js', '--seed', '8')).toMatchObject({ search: { seed: 8 } });
});

test('rules on helpers are turned off, lowered and raised', async () => {
  const files = { 'debounce.js': STALE_DEBOUNCE.replace('fn.apply(this, own)', 'fn(...own)') };
  const under = (rules) => configured({ rules }, files).json('debounce.js');
  const off = await under({ 'trailing-edge': 'off' });
  expect([off.code, statusOf(off, 'trailing-edge'), off.silenced[0].by]).toEqual([0, 'skip', 'config']);
  const changed = await under({ 'trailing-edge': 'warn', this: 'error' });
  expect([changed.code, statusOf(changed, 'trailing-edge'), statusOf(changed, 'this')]).toEqual([
    1,
    'warn',
    'fail',
  ]);
});

test("nothing is reported in ignored files, though their helpers' uses are judged", async () => {
  const { json, folder } = configured(
    { ignore: ['./old', '*.gen.js'] },
    {
      'old/debounce.js': STALE_DEBOUNCE,
      'src/b.gen.js': remade('// throttle-spec-disable-line'),
      'src/a.js': remade().replace('lodash-es', '../old/debounce.js'),
    },
  );
  const report = await json('.');
  expect(report).toMatchObject({ helpers: [], uses: [{ place: { file: 'src/a.js' } }] });
  expect(report.unusedComments).toBeUndefined();
  expect(await json('--scan', 'src/b.gen.js')).toMatchObject({ code: 0, uses: [] });
  expect(await json('old/debounce.js')).toMatchObject({ code: 1 });
  expect((await checkAll([folder], { config: join(folder, NAME) })).helpers).toEqual([]);
});

test("a helper's entry says how it is called, also where a search would not find it", async () => {
  const { json } = configured(
    { helpers: { './timing.js#hold': { as: '(fn, seconds)', profile: 'debounce' } } },
    {
      'timing.js': `export function hold(fn, span) {
        let timer;
        return function (...args) { globalThis.metrics?.count(); clearTimeout(timer); timer = setTimeout(() => fn.apply(this, args), span * 1000); };
      }`,
      'a.js': "import { hold } from './timing.js';\nexport function onType(send) {\n  hold(send, 1)();\n}",
    },
  );
  const uses = [{ rule: 'remade', place: { file: 'a.js' } }];
  expect(await json('.')).toMatchObject({
    helpers: [{ name: 'hold', check: { profile: 'debounce', asked: { as: '(fn, seconds)' } } }],
    uses,
  });
  expect(await json('--scan', 'a.js')).toMatchObject({ helpers: [], uses });
});

test('the first baseline can be written though the configuration names it', async () => {
  const { check } = configured({ baseline: 'known.json' }, { 'a.js': remade() });
  const codes = [];
  for (const args of [['--out', 'known.json'], [], ['--no-baseline']])
    codes.push((await check('.', ...args)).code);
  expect(codes).toEqual([1, 0, 1]);
});

const isValid = new Ajv().compile(JSON.parse(readFileSync('docs/config.schema.json', 'utf8')));

test.each([
  [{ rules: { remake: 'off' } }, 'There is no rule "remake". The nearest is "remade".'],
  [{ ignores: [] }, 'There is no key "ignores". The nearest is "ignore".'],
  [{ helpers: { lodash: { profil: 'lodash' } } }, 'The nearest is "profile".'],
  [{ rules: { remade: 0 } }, '"rules.remade" must be "off" or "warn" or "error", and is 0.'],
  [{ runs: 1.5 }, '"runs" must be a whole number'],
  [[], 'It must be an object'],
])('%j is refused, by the schema too', async (config, message) => {
  const { code, stderr } = await configured(config, { 'a.js': remade() }).check('.');
  expect([code, isValid(config)]).toEqual([2, false]);
  expect(stderr).toContain(message);
});

test.each([
  ['{ "rules": {}, }', 'no comments or trailing commas'],
  ['{ "helpers": { "./gone.js#limit": {} } }', 'there is no such file'],
  ['{ "helpers": { "./a.js#limit": {} } }', 'defines no limit'],
])('%s is refused', async (text, message) => {
  const { code, stderr } = await projectWith({ [NAME]: text, 'a.js': remade() }).check('.');
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('the schema takes what the command takes', () => {
  expect(
    isValid({ $schema: 'x', rules: { remade: 'off' }, helpers: { lodash: { host: 'node' } }, runs: 0 }),
  ).toBe(true);
});
