import { type Arbitrary, Random } from 'fast-check';
import { xorshift128plus } from 'pure-rand/generator/xorshift128plus';

/**
 * The values that fast-check's `sample` gives for a seed, unbiased. `sample` returns a promise, and a search runs
 * inside one synchronous turn. Stored reports replay by their seed, so draws.test.ts pins these values.
 */
export function draws<T>(arbitrary: Arbitrary<T>, seed: number, count: number): T[] {
  const generator = xorshift128plus(seed | 0);
  return Array.from({ length: count }, () => {
    generator.jump();
    return arbitrary.generate(new Random(generator), undefined).value;
  });
}
