import { expect, test } from 'vitest';
import { checkAll } from '../index.js';
import { projectWith } from '../properties/uses/testing/judged.js';

const LODASH = "import debounce from 'lodash/debounce.js';\n";

test('an owner that hangs or reaches for the disk costs only its own verdict', async () => {
  const folder = projectWith({
    'hangs.js': `${LODASH}export const later = debounce(() => { for (;;); }, 100);`,
    'remade.js': `${LODASH}export function on(text) { debounce(alert, 100)(text); }`,
    'writes.js': `${LODASH}export const later = debounce(() => Function('return process')().getBuiltinModule('fs').mkdirSync(${JSON.stringify(projectWith({}))} + '/made'), 100);`,
  });
  const { useSites, uses } = await checkAll([folder], { timeout: 20 });
  expect(useSites.map(({ evidence, notRun }) => [evidence, notRun])).toEqual([
    ['read', expect.stringContaining('did not return within')],
    ['run', undefined],
    ['read', expect.stringContaining('its owner tried to change a file')],
  ]);
  expect(uses.map(({ rule }) => rule)).toEqual(['remade']);
});
