import { CannotJudgeError } from '../../../spec/errors.js';
import type { Convention } from '../convention/convention.js';

/** No convention was found to work. */
export class UnknownCallError extends CannotJudgeError {
  /** `likeliest` is the one that its parameters suggest. */
  constructor(
    message: string,
    readonly likeliest: Convention | undefined,
  ) {
    super(message);
  }
}

/** It needs the other host. */
export class WrongHostError extends CannotJudgeError {}
