import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { CompareResult } from '../properties/results.js';
import { folderWith } from '../properties/testing/scratch.js';
import { formatReport } from '../reports/formats/index.js';
import { CLI, node, ROOT } from './testing/run-cli.js';

let result: CompareResult;

// A project that has a hook and no React, an old major release, and one that lacks the function.
beforeAll(async () => {
  const project = folderWith({
    'node_modules/ahooks/package.json': '{ "name": "ahooks", "version": "0.1.0" }',
    'node_modules/ahooks/index.js': 'exports.useToggle = () => {};',
  });
  const installed = (name) => join(ROOT, 'node_modules', name);
  cpSync(installed('use-debounce'), join(project, 'node_modules/use-debounce'), { recursive: true });
  symlinkSync(installed('rxjs-6.6.7'), join(project, 'node_modules/rxjs'), 'junction');
  result = JSON.parse(
    (await node([CLI, 'compare', '--runs', '0', '--timeout', '300', '--format', 'json'], project)).stdout,
  );
}, 600_000);

test('compare with no target lists the libraries, and which are alike', () => {
  const { checks, survey, divergences } = result;
  expect(checks.length + survey.unjudged.length).toBe(91);
  const { groups } = survey.alike.find(({ mode }) => mode === 'leading and trailing throttle');
  expect(groups[0]).toEqual(['lodash', 'lodash-es', 'lodash.throttle', 'es-toolkit/compat']);
  expect(divergences[0].witness.traces.map(({ target }) => target)).toEqual(['lodash', 'underscore']);
});

test('what cannot be judged is listed with the reason, and another major release is judged', () => {
  const reasons = Object.fromEntries(result.survey.unjudged.map(({ target, error }) => [target, error]));
  expect(new Set(Object.keys(reasons).map((name) => name.replace(/#.*/, '')))).toEqual(
    new Set(['use-debounce', 'ahooks']),
  );
  expect(reasons['use-debounce#useDebounce']).toMatch(/react/i);
  expect(reasons['ahooks#useThrottle']).toContain('has no function "useThrottle"');
  expect(result.targets.find(({ name }) => name === 'rxjs#auditTime').version).toBe('6.6.7');
});

test('the text is grouped, has lodash once, and fits a terminal', () => {
  const text = formatReport(result);
  expect(text.match(/^(Throttles|Debounces|Async functions|Hooks of .*|Stream operators)$/gm)).toHaveLength(
    5,
  );
  expect(text.match(/^(PASS|FAIL) +lodash\S*/gm)).toEqual(['FAIL  lodash', 'PASS  lodash#debounce']);
  expect(text).toContain('lodash also comes as lodash-es 4.18.1 and lodash.throttle 4.1.1');
  expect(text.split('\n').filter(({ length }) => length > 80)).toEqual([]);
});
