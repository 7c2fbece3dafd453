import { runInThisContext } from 'node:vm';
import type { Require } from './native.js';

type Expose = (members: Record<string, unknown>) => void;
type Run = (expose: Expose, require: Require) => Promise<void>;

const HEAD = '(async function (__expose, require) {\n';

let scripts = 0;

/** A bundle as V8 knows it: under a name by which stack traces and coverage can be told apart. */
export class Script {
  /** How far V8's offsets are ahead of those in the code. Lines and columns are the same. */
  static readonly offset = HEAD.length;
  /** What the name of each compiled copy starts with. */
  readonly name = `throttle-spec-target-${++scripts}-`;
  private copies = 0;
  private compiled: Run | undefined;

  constructor(private readonly code: string) {}

  get run(): Run {
    this.compiled ??= runInThisContext(`${HEAD}${this.code}\n})`, {
      filename: `${this.name}${++this.copies}`,
      lineOffset: -1,
    }) as Run;
    return this.compiled;
  }

  /** V8 counts blocks only in code that it compiles while it is counting. The result tells the names of the new copies. */
  compileAnew(): (name: string) => boolean {
    const { copies } = this;
    this.compiled = undefined;
    return (name) => name.startsWith(this.name) && Number(name.slice(this.name.length)) > copies;
  }
}
