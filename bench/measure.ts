const ROUNDS = 5;

const median = (values: readonly number[]): number =>
  values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)] as number;

export function secondsFor(work: () => void): number {
  // Not performance.now, which the contenders replace.
  const start = realTime();
  work();
  return Number(realTime() - start) / 1e9;
}

const realTime = process.hrtime.bigint;

/** Each contender's median. They take turns, so that a busy moment costs them alike; round 0 warms up. */
export async function race<Name extends string>(
  contenders: Record<Name, () => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(contenders) as Name[];
  const figures = names.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, name] of names.entries()) figures[index]?.push(await contenders[name]());
  }
  return Object.fromEntries(
    names.map((name, index) => [name, median(figures[index]?.slice(1) ?? [])]),
  ) as Record<Name, number>;
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

export const times = (ratio: number): string => `${ratio.toFixed(2)}x`;

export function printRows(title: string, rows: readonly (readonly string[])[]): void {
  console.log(`\n${title}`);
  for (const [label = '', ...cells] of rows)
    console.log(`  ${label.padEnd(42)}${cells.map((cell) => cell.padStart(12)).join('')}`);
}
