import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { blocksOf, filesIn, PAGES, read } from './cli/testing/pages.js';
import { cli, ROOT } from './cli/testing/run-cli.js';

describe.each(PAGES)('%s', (page) => {
  test('its code is from a file, and its links lead somewhere', () => {
    const sources = [...filesIn('examples'), ...filesIn('adapters/libraries')].map(read);
    expect(
      blocksOf(page, ['js', 'ts']).filter((code) => !sources.some((source) => source.includes(code))),
    ).toEqual([]);

    const links = [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, path]) =>
      join(ROOT, dirname(page), path),
    );
    expect(links.filter((path) => !existsSync(path))).toEqual([]);
  });
});

test('the manual names every flag', async () => {
  const flags = (await cli('check', '--help')).stdout.match(/(?<=^ {2})--[a-z]+/gm);
  expect(flags.length).toBeGreaterThan(5);
  expect(flags.filter((flag) => !read('docs/commands.md').includes(`| \`${flag}`))).toEqual([]);
});
