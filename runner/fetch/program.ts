import { type ExecFileOptions, execFile } from 'node:child_process';

export interface Exit {
  readonly isSuccess: boolean;
  /** The program is not installed. */
  readonly isMissing: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program without a shell, and with nothing to read but `input`, so that it cannot wait for an answer. */
export function runProgram(
  file: string,
  args: readonly string[],
  options: Pick<ExecFileOptions, 'cwd' | 'env'>,
  input = '',
): Promise<Exit> {
  return new Promise((resolve) => {
    execFile(file, args, { ...options, maxBuffer: 2 ** 28, windowsHide: true }, (error, stdout, stderr) =>
      resolve({ isSuccess: !error, isMissing: error?.code === 'ENOENT', stdout, stderr }),
    )
      .stdin?.on('error', () => undefined)
      .end(input);
  });
}
