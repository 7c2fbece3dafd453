import { expect, test } from 'vitest';
import { DEBOUNCE, projectWith, remade, STALE_DEBOUNCE } from './testing/projects.js';

const NEXT_LINE = '// throttle-spec-disable-next-line';
const filesOf = (list = []) => list.map(({ place }) => place.file);

test('each form silences its own lines and rules, and no others', async () => {
  const silent = {
    'all-rules.js': remade(NEXT_LINE),
    'block.js': remade('/* throttle-spec-disable-next-line\n * teardown, throttle-spec/remade */'),
    'component.vue': `<template><p /></template>\n<script>\n${remade(`${NEXT_LINE} remade`)}</script>`,
    'crlf.js': remade(`${NEXT_LINE} remade -- only a delay`).replaceAll('\n', '\r\n'),
    'file.js': `/* throttle-spec-disable remade */\n${remade()}`,
    'line.js': remade('', '// throttle-spec-disable-line remade'),
    'markup.vue': `<!-- throttle-spec-disable -->\n<script>\n${remade()}</script>`,
  };
  const loud = {
    'enabled.js': `/* throttle-spec-disable */\n${remade('/* throttle-spec-enable remade */')}`,
    'misspelt-form.js': remade('// throttle-spec-disable-nextline remade'),
    'misspelt-rule.js': remade(`${NEXT_LINE} remake`),
    'other-rule.js': remade(`${NEXT_LINE} teardown`),
    'string.js': remade(`void '${NEXT_LINE} remade';`),
    'too-late.js': `${remade()}/* throttle-spec-disable */`,
  };
  const { uses, silenced, unusedComments } = await projectWith({ ...silent, ...loud }).json('.');
  expect(filesOf(silenced)).toEqual(Object.keys(silent));
  expect(filesOf(uses)).toEqual(Object.keys(loud));
  expect(silenced[3]).toEqual({
    rule: 'remade',
    place: { file: 'crlf.js', line: 4 },
    by: 'comment',
    reason: 'only a delay',
  });
  expect(Object.fromEntries(unusedComments.map(({ place, sentence }) => [place.file, sentence]))).toEqual({
    'block.js': 'This comment silences nothing of teardown. Remove it.',
    'enabled.js': 'This comment silences nothing. Remove it.',
    'misspelt-form.js': expect.stringContaining('The nearest is "throttle-spec-disable-next-line"'),
    'misspelt-rule.js': expect.stringContaining('The nearest is "remade"'),
    'other-rule.js': 'This comment silences nothing of teardown. Remove it.',
    'too-late.js': 'This comment silences nothing. Remove it.',
  });
});

test.each([
  ['text', /FAIL|WARN/],
  ['markdown', /FAIL|WARN/],
  ['json', /"status": "(fail|warn)"/],
  ['junit', /<failure/],
  ['github', /^::/m],
  ['html', /<h2>Findings/],
  ['sarif', /"ruleId"/],
])('in %s a silenced finding is counted, and is no failure or warning', async (format, finding) => {
  const { check } = projectWith({ 'a.js': remade(`${NEXT_LINE} remade`) });
  const { code, stdout } = await check('.', '--strict', '--format', format);
  expect(code).toBe(0);
  expect(stdout).not.toMatch(finding);
  expect(stdout).toContain('silenced');
});

test('a comment above a helper silences it, alone and in a folder', async () => {
  const { check, json } = projectWith({ 'debounce.js': `${NEXT_LINE} trailing-edge\n${STALE_DEBOUNCE}` });
  const alone = await json('debounce.js');
  expect(alone).toMatchObject({ code: 0, silenced: [{ rule: 'trailing-edge', by: 'comment' }] });
  expect(alone.results).toContainEqual(expect.objectContaining({ rule: 'trailing-edge', status: 'skip' }));
  expect((await check('debounce.js')).stdout).toMatch(/apart\s+from\s+1\s+silenced/);
  expect(await json('.')).toMatchObject({ code: 0, silenced: [{ rule: 'trailing-edge' }] });
});

test('a comment that is left over is reported, unless its line got no verdict', async () => {
  const { check } = projectWith({
    'debounce.js': `${NEXT_LINE} trailing-edge\n${DEBOUNCE}`,
    'unknown.js': `${NEXT_LINE} remade\nexport const save = throttle(() => {}, 100);`,
  });
  const { code, stdout } = await check('.', '--format', 'github');
  expect([code, stdout.match(/file=\S+,title=throttle-spec unused-comment/g)]).toEqual([
    0,
    ['file=debounce.js,line=1,title=throttle-spec unused-comment'],
  ]);
  expect((await check('debounce.js')).stdout).toMatch(/silences\s+nothing/);
});
