import { expect, test } from 'vitest';
import { cli } from '../../cli/testing/run-cli.js';
import { check } from '../../properties/check/check.js';
import { QUICK } from '../../properties/testing/results.js';
import { folderWith } from '../../properties/testing/scratch.js';
import { hostileCheck } from '../testing/hostile.js';
import { FORMATS } from './index.js';

const linesOf = (result, folder) => FORMATS.github.render(result, { folder }).trimEnd().split('\n');

test('errors come first, each on its line from the root of the repository, with what GitHub would misread escaped', async () => {
  const lodash = await check('lodash.throttle', QUICK);
  const lines = linesOf(
    { ...lodash, target: { ...lodash.target, place: { file: 'a,b:100%.ts', line: 7 } } },
    'app',
  );
  expect(lines[0]).toMatch(
    /^::error file=app\/a%2Cb%3A100%25\.ts,line=7,title=throttle-spec spacing::\S.*%0ASchedule: wait=100 /,
  );
  expect(lines.slice(1, -1).map((line) => line.split(' ')[0])).not.toContain('::error');
  expect(lines.at(-1)).toMatch(/^throttle-spec: 1 error, \d+ warnings?, /);
});

test("users' text cannot start a command of its own", async () => {
  const hostile = await hostileCheck();
  const lines = linesOf({ ...hostile, target: { ...hostile.target, name: 'a\n::stop-commands::x\r' } });
  expect(lines.slice(0, -1).filter((line) => !/^::(error|warning) [^\r]*$/.test(line))).toEqual([]);
});

test('a use gets an annotation, and the exit code stays', async () => {
  const folder = folderWith({
    'search.js':
      "import debounce from 'lodash/debounce';\nexport function onInput(text) {\n  debounce(() => console.log(text), 100)();\n}",
  });
  const { code, stdout } = await cli('check', folder, '--format', 'github');
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/^::error file=.*search\.js,line=3,title=throttle-spec remade::/),
  ]);
});
