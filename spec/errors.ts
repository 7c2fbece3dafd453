/** No verdict is possible. The message names the cause and the way out; the CLI exits 2 with it. */
export class CannotJudgeError extends Error {
  override name = 'CannotJudgeError';
}

/** No other host would make a difference. */
export class FinalError extends CannotJudgeError {}

/** Undefined if `read` throws, for whatever reason. */
export function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Undefined where `work` finds that no verdict is possible. Any other error goes on, and so does a final one. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CannotJudgeError && !(error instanceof FinalError)) return undefined;
    throw error;
  }
}

/** The error as a value, where `work` finds that no verdict is possible. */
export function orRefusal<T>(work: Promise<T>): Promise<T | CannotJudgeError> {
  return work.catch((error: unknown) => {
    if (error instanceof CannotJudgeError) return error;
    throw error;
  });
}

/** Targets can throw anything, including values that refuse to become strings. */
export function describeError(error: unknown): string {
  try {
    return String(error).slice(0, 500);
  } catch {
    return 'a value that cannot be printed';
  }
}
