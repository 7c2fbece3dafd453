import { visibleLines } from '../reports/escape.js';

/** The exit code for anything that is no verdict. */
export const CANNOT_JUDGE = 2;

/** Ends the command after an error that nothing expected. Node's own exit code for that is 1, which means "fails". */
export function crash(error: unknown): never {
  const details = error instanceof Error ? error.stack : String(error);
  process.stderr.write(
    `error: This is a fault of throttle-spec. Please report it.\n${visibleLines(`${details}`)}\n`,
  );
  process.exit(CANNOT_JUDGE);
}
