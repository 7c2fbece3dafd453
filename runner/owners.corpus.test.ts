import { expect, test } from 'vitest';
import { CLI, node } from '../cli/testing/run-cli.js';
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

test('a named directive that debounces is refused as a helper, and a component with a timer is run as a use', async () => {
  const code = (name) => `import { Directive, HostListener } from '@angular/core';
@Directive({}) export class ${name} {
  @HostListener('input') onInput() { clearTimeout(this.id); this.id = setTimeout(() => this.done.emit(), 300); }
}`;
  const folder = projectWith({ 'calm.ts': code('DebounceDirective'), 'box.ts': code('SearchBox') });
  const [helper, use] = await Promise.all(
    ['./calm.ts', './box.ts'].map((file) => node([CLI, 'check', file], folder)),
  );
  expect([helper.code, use.code]).toEqual([2, 0]);
  expect(helper.stderr).toContain('an Angular directive');
  expect(use.stdout).toContain('1 run');
});
