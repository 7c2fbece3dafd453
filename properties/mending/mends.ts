import type { WayOut } from '../../spec/uses/use-rule.js';
import type { OwnerTask } from '../owners/judge-owner.js';
import type { UseFinding, UseVerdict, UseWitness } from '../uses/results.js';

// Which findings are worth an edit, and how the edits that passed join those findings.

/** One finding that is to be mended. */
export interface MendRequest {
  /** Of the use. */
  readonly id: string;
  readonly rule: string;
  readonly helper: string;
  /** The rules that the use's text breaks as it is. */
  readonly readRules: readonly string[];
}

export interface ProvedEdit extends Required<Pick<WayOut, 'text' | 'code' | 'edits'>> {
  /** The finding's witness, played on the edited owner. */
  readonly witness: UseWitness | undefined;
}

export interface Mend extends Pick<MendRequest, 'id' | 'rule'> {
  readonly digest: string;
  readonly proved: readonly ProvedEdit[];
}

/** `read` are the verdicts from before the owners ran, and `verdicts` those that are reported. */
export function mendRequests(
  { uses }: OwnerTask,
  read: readonly UseVerdict[],
  verdicts: readonly UseVerdict[],
): MendRequest[] {
  return verdicts
    .filter(({ id }) => uses.some((use) => use.id === id))
    .flatMap(({ id, site: { helper }, findings }) => {
      const readRules = read.find((each) => each.id === id)?.findings.map(({ rule }) => rule) ?? [];
      return findings.flatMap(({ rule, minor }) => (minor ? [] : { id, rule, helper, readRules }));
    });
}

function mended(finding: UseFinding, { proved, digest }: Mend): UseFinding {
  const [only, ...others] = proved;
  if (!only) return finding;
  if (others.length > 0) {
    const wayOut: WayOut = {
      text: 'These edits all pass, and mean different things. Choose one.',
      code: proved.flatMap(({ text, code }, index) => [
        ...(index > 0 ? [''] : []),
        `${index + 1}. ${text}`,
        ...code,
      ]),
      choices: proved.map(({ text, edits }) => ({ text, edits })),
    };
    return { ...finding, wayOut };
  }
  const { witness, ...edit } = only;
  const moments = witness?.timelines?.[0]?.moments;
  const { timelines = [], mended: guessed } = finding.witness;
  // A twin that only stood for the mended code gives way to the run of that code.
  const shown = guessed ? timelines.slice(0, 1) : timelines;
  return {
    ...finding,
    wayOut: { ...edit, digest },
    ...(witness &&
      moments && {
        witness: {
          ...finding.witness,
          mended: witness.invocations,
          timelines: [...shown, { title: 'once mended', moments }],
        },
      }),
  };
}

export const withMends = (verdicts: readonly UseVerdict[], mends: readonly Mend[]): UseVerdict[] =>
  verdicts.map((verdict) => ({
    ...verdict,
    findings: verdict.findings.map((finding) => {
      const mend = mends.find(({ id, rule }) => id === verdict.id && rule === finding.rule);
      return mend ? mended(finding, mend) : finding;
    }),
  }));
