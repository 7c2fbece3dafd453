import { expect, test } from 'vitest';
import { cli } from './testing/run-cli.js';

test('compare with no target lists the libraries, and which are alike', async () => {
  const { checks, survey, divergences } = JSON.parse(
    (await cli('compare', '--runs', '0', '--format', 'json')).stdout,
  );
  expect(survey.unjudged).toEqual([]);
  expect(checks).toHaveLength(29);
  const { groups } = survey.alike.find(({ mode }) => mode === 'leading and trailing throttle');
  expect(groups[0]).toEqual(['lodash', 'lodash-es', 'lodash.throttle', 'es-toolkit/compat']);
  expect(divergences[0].witness.traces.map(({ target }) => target)).toEqual(['lodash', 'underscore']);
});
