import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { blocksOf, filesIn, PAGES, read } from './cli/testing/pages.js';
import { cli, ROOT } from './cli/testing/run-cli.js';

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(PAGES)('%s', (page) => {
  test('its code is from a file, and its links lead somewhere', () => {
    const sources = [...filesIn('examples'), ...filesIn('adapters/libraries')].map(read);
    expect(
      blocksOf(page, ['js', 'ts']).filter((code) => !sources.some((source) => source.includes(code))),
    ).toEqual([]);

    const links = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)];
    const leadsNowhere = ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    };
    expect(links.filter(leadsNowhere).map(([link]) => link)).toEqual([]);
  });
});

test.each(['check', 'compare', 'run', 'record', 'explain'])(
  'the manual names every flag of %s',
  async (command) => {
    const flags = (await cli(command, '--help')).stdout.match(/(?<=^ {2})--[a-z-]+/gm);
    expect(flags.length).toBeGreaterThan(5);
    expect(
      flags.filter((flag) => !new RegExp(`^\\| \`${flag}[ \`]`, 'm').test(read('docs/commands.md'))),
    ).toEqual([]);
  },
);
