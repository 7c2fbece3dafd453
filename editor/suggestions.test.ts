import { resolve } from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { problemsIn } from './problems.js';
import { report } from './rules.js';

const TEXT = 'const later = debounce(save);\nlater.clear();\n';
const EDITS = [
  { file: 'a.js', start: 36, end: 41, text: 'cancel' },
  { file: 'a.js', start: 27, end: 27, text: ', 300' },
];

function messageFor(edits) {
  const place = { file: 'a.js', line: 2 };
  const wayOut = { text: 'Mend it.', edits };
  const finding = {
    rule: 'miswired',
    status: 'fail',
    sentence: 'It has no {{ clear }}.',
    place,
    use: { place },
    wayOut,
  };
  const [problem] = problemsIn({ command: 'check', helpers: [], uses: [finding] }, resolve('a.js'));
  const rule = {
    meta: { hasSuggestions: true, messages: { finding: '{{ message }}' } },
    create: (context) => ({ Program: () => report(context, problem) }),
  };
  return new Linter().verify(TEXT, { plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 2 } })[0];
}

test('the edits of a way out are one suggestion', () => {
  const { message, suggestions } = messageFor(EDITS);
  const [{ desc, fix }] = suggestions;
  expect([message, desc]).toEqual(['It has no {{ clear }}. Mend it.', 'Mend it.']);
  expect(TEXT.slice(0, fix.range[0]) + fix.text + TEXT.slice(fix.range[1])).toBe(
    'const later = debounce(save, 300);\nlater.cancel();\n',
  );
});

test('a way out that also edits another file is no suggestion', () => {
  expect(messageFor([...EDITS, { ...EDITS[0], file: 'b.js' }]).suggestions).toBeUndefined();
});
