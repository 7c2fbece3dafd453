import childProcess from 'node:child_process';

/**
 * Node's `execFileSync`, copied before runner/guard.ts wraps it. The tool starts its own bundler with this, which the
 * guard would otherwise take for the user's code starting a program.
 */
export const { execFileSync: runOwnProgram } = childProcess;
