import { expect, test } from 'vitest';
import { firstShowing, likeAfter } from './first-release.js';

const releases = (length) => Array.from({ length }, (_, index) => String(index));

test('wherever the change is, it is found, in a long history with few tries', async () => {
  for (let change = 1; change < 200; change++) {
    let tries = 0;
    const found = await firstShowing(releases(200), async (release) => ++tries > 0 && release >= change);
    expect(found).toEqual({ firstRelease: String(change), lastWithout: String(change - 1) });
    expect(tries).toBeLessThanOrEqual(17);
  }
});

test('a short history gives the first of two changes, and passes over what cannot be judged', async () => {
  const shown = [false, false, undefined, true, false, false, false, true];
  expect(await firstShowing(releases(8), async (release) => shown[release])).toEqual({
    firstRelease: '3',
    lastWithout: '1',
  });
});

test('a trace shows a divergence if it has what changed, whatever else it has', () => {
  const trace = (at, more) => ({ target: `${at}`, invocations: [{ at, call: 1 }], ...more });
  const timing = likeAfter(trace(0), trace(100, { timersLeft: 1 }));
  expect([trace(100), trace(0), trace(50)].map(timing)).toEqual([true, false, false]);
  const leak = likeAfter(trace(0), trace(0, { timersLeft: 1 }));
  expect([trace(50, { timersLeft: 1 }), trace(0)].map(leak)).toEqual([true, false]);
  expect(likeAfter(trace(0), { ...trace(0), target: 'other' })).toBeUndefined();
});
