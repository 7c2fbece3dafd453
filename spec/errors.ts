/** No verdict is possible. The message names the cause and the way out; the CLI exits 2 with it. */
export class CannotJudgeError extends Error {
  override name = 'CannotJudgeError';
}

/** No other host would make a difference. */
export class FinalError extends CannotJudgeError {}

/** Targets can throw anything, including values that refuse to become strings. */
export function describeError(error: unknown): string {
  try {
    return String(error).slice(0, 500);
  } catch {
    return 'a value that cannot be printed';
  }
}
