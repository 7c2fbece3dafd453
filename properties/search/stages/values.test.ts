import { expect, test } from 'vitest';
import { check } from '../../check/check.js';
import { compare } from '../../compare/compare.js';
import { record } from '../../record/record.js';
import { findingsOf, QUICK, rulesWith } from '../../testing/results.js';
import { fileWith, fileWithPeers } from '../../testing/scratch.js';
import { edited, PROMISING, SOUND, VALUE_HOOK } from '../../testing/specimens.js';

const varieties = (result, rule) =>
  findingsOf(result, rule).map(({ variety, mild }) => `${variety}${mild ? ' (mild)' : ''}`);
const skipping = (test) => edited('useEffect(() => {', `useEffect(() => { if (${test}) return;`, VALUE_HOOK);

test.each([
  ['takes every value', VALUE_HOOK, []],
  ['leaves out the timer for the value that it shows', skipping('value === shown'), []],
  ['skips null', skipping('value === null'), ['empty']],
  ['skips undefined', skipping('value === undefined'), ['empty']],
  [
    'lets React call a function',
    edited('() => value), wait', 'value), wait', VALUE_HOOK),
    ['function (mild)'],
  ],
  [
    'skips its first value for good',
    edited('useEffect(', 'const [first] = useState(() => value); useEffect(', skipping('value === first')),
    ['returning'],
  ],
])('a value hook that %s', async (_, source, expected) => {
  expect(varieties(await check(fileWithPeers(source), QUICK), 'final-value')).toEqual(expected);
});

test('an effect that gets no arguments is not taken for one that gets undefined', async () => {
  const source = `import { useEffect } from 'react';
  export function useDebouncedEffect(effect, deps, wait) {
    useEffect(() => { const timer = setTimeout(effect, wait); return () => clearTimeout(timer); }, deps);
  }`;
  expect(rulesWith(await check(fileWithPeers(source), QUICK), 'pass')).toContain('final-value');
});

test('a type that rules out null is heeded', async () => {
  const source = edited('(value, wait)', '(value: string, wait: number)', skipping('value === null'));
  expect((await check(fileWithPeers(source, 'subject.ts'), QUICK)).ok).toBe(true);
});

test('a wrapper of one argument must deliver null', async () => {
  const source = `export function debounce(fn, wait) {
    let timer, waiting = null;
    const fire = () => { const value = waiting; waiting = null; if (value !== null) fn(value); };
    return (value) => { waiting = value; clearTimeout(timer); timer = setTimeout(fire, wait); };
  }`;
  expect(rulesWith(await check(fileWith(source), QUICK), 'fail')).toEqual(['final-value']);
});

test('a recording holds the values too', async () => {
  const recording = fileWith(JSON.stringify(await record(fileWithPeers(VALUE_HOOK))), 'recording.json');
  const { divergences } = await compare([recording, fileWithPeers(skipping('value === null'))]);
  expect(divergences.map(({ cause }) => cause)).toEqual(['odd-value']);
});

test.each(['task() ?? result', '((own) => (own === undefined ? result : own))(task())'])(
  'a result that is kept by %s is stale',
  async (kept) => {
    const result = await check(fileWith(edited('result = task()', `result = ${kept}`, SOUND)), QUICK);
    expect(findingsOf(result, 'return-value')[0].witness.schedule).toContain(':result=');
  },
);

test('a rejection with no reason is still a rejection', async () => {
  const source = edited(
    'task())()',
    'task())().catch((error) => { if (error != null) throw error; })',
    PROMISING,
  );
  expect(varieties(await check(fileWith(source), QUICK), 'promise-result')).toEqual(['lost-rejection']);
});
