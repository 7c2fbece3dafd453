import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { specDocument } from '../reports/documents/spec.js';
import { toJson } from '../reports/formats/index.js';
import { toMarkdown } from '../reports/formats/markdown.js';
import { ConfigSchema } from '../runner/config/schema.js';
import { scenarioData } from './scenario-data.js';
import { scoreboard } from './scoreboard.js';
import { TIMINGS_PATH, timingData } from './timing-data.js';

const GENERATED: Record<string, () => string | Promise<string>> = {
  'docs/spec.md': () => toMarkdown(specDocument()),
  'docs/scenarios.json': scenarioData,
  'docs/config.schema.json': () => toJson(toJsonSchema(ConfigSchema)),
  [TIMINGS_PATH]: timingData,
  'docs/libraries.md': async () => toMarkdown(await scoreboard()),
};

const onlyChecks = process.argv.includes('--check');
const named = process.argv.filter((word) => Object.hasOwn(GENERATED, word));

for (const [path, generate] of Object.entries(GENERATED)) {
  if (named.length > 0 && !named.includes(path)) continue;
  const content = await generate();
  if (!onlyChecks) writeFileSync(path, content);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== content) {
    console.error(`${path} is stale. Run: npm run docs`);
    process.exitCode = 1;
  }
}
