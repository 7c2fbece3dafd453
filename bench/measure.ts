/** Kept from before any contender replaces it. */
const realTime = process.hrtime.bigint;

export function secondsFor(work: () => void): number {
  const start = realTime();
  work();
  return Number(realTime() - start) / 1e9;
}

/** Each contender's median lap. They take turns, so that a busy moment costs them alike. One round warms up. */
export async function race<Lap extends { readonly seconds: number }>(
  contenders: readonly (() => Lap | Promise<Lap>)[],
  rounds = 5,
): Promise<Lap[]> {
  const laps = contenders.map((): Lap[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, contender] of contenders.entries()) laps[index]?.push(await contender());
  }
  return laps.map(
    (own) => own.slice(1).sort((one, other) => one.seconds - other.seconds)[Math.floor(rounds / 2)] as Lap,
  );
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

export const times = (ratio: number): string => `${ratio.toFixed(2)}x`;

export function printRows(title: string, rows: readonly (readonly string[])[]): void {
  if (title) console.log(`\n${title}`);
  for (const [label = '', ...cells] of rows)
    console.log(`  ${label.padEnd(34)}${cells.map((cell) => cell.padStart(11)).join('')}`);
}

/** Of the whole process, so only one contender may run at a time. Other programs hardly change it. */
export function cpuSecondsFor(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}
