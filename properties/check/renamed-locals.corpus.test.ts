import { expect, test } from 'vitest';
import { withLocalsRenamed } from '../testing/rename-locals.js';
import { fileWithPeers } from '../testing/scratch.js';
import { SPECIMENS, searchFor } from '../testing/specimens.js';
import { check } from './check.js';

test.each(SPECIMENS)(
  '$mistake keeps its verdict with its locals renamed and its comments gone',
  async (specimen) => {
    const verdictOf = async (source) =>
      (await check(fileWithPeers(source), searchFor(specimen))).results.map(
        ({ rule, status }) => `${rule} ${status}`,
      );
    expect(await verdictOf(withLocalsRenamed(specimen.source))).toEqual(await verdictOf(specimen.source));
  },
);
