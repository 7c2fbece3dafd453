/** Every limit that a user can run into. docs/commands.md lists them. */
export const LIMITS = {
  events: 1000,
  time: 10 * 86_400_000,
  wait: 3_600_000,
  runs: 10_000_000,
  timeoutSeconds: 86_400,
  sourceBytes: 20 * 1024 * 1024,
  storedBytes: 50 * 1024 * 1024,
  timersFired: 1_000_000,
  timersPending: 10_000,
  invocations: 10_000,
  stallSeconds: 5,
  memoryMegabytes: 512,
} as const;

/** A timer holds no more. With a longer delay it fires at once. */
export const LONGEST_DELAY = 2 ** 31 - 1;
