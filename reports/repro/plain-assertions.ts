// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the source of a test
import { parseDeliveries } from '../../spec/judge/trace.js';
import type { Claim } from '../../spec/rules/rule.js';
import { laneName } from '../../spec/schedule/schedule.js';
import type { WrittenCalls } from './calls.js';
import { needsPlayer, type TestPlan } from './test-plan.js';

type ClaimOf<Kind> = Extract<Claim, { kind: Kind }>;

const RUNS = 'JSON.stringify(runs)';
const SETTLED = 'JSON.stringify(settled)';

/** The statements that end a plain test. They read the variables that plain-test.ts declares for the claim. */
export class Assertions {
  constructor(
    private readonly plan: TestPlan,
    private readonly calls: WrittenCalls,
    private readonly lanes: number,
    /** The `this` that all calls share, if they do. */
    private readonly receiver: string | undefined,
  ) {}

  lines(): string[] {
    const { plan, calls } = this;
    const { claim } = plan.finding;
    switch (claim.kind) {
      case 'apart':
        return this.holds(
          `runs.every(({ at }, index) => index === 0 || at - runs[index - 1].at >= ${this.ms(claim.ms)})`,
        );
      case 'aligned':
        return this.holds(`runs.every(({ at }) => at % ${this.ms(claim.ms)} <= 1)`);
      case 'delivered':
        return this.delivered(claim);
      case 'withheld':
        return this.withheld(claim);
      case 'at-most':
        return this.holds(`runs.filter(({ at }) => at <= ${this.ms(claim.until)}).length <= ${claim.count}`);
      case 'runs-between':
        return this.holds(
          `runs.some(({ at }) => at > ${this.ms(claim.after)} && at <= ${this.ms(claim.by)})`,
        );
      case 'nothing-after':
        return this.equals(`runs.filter(({ at }) => at > ${this.ms(claim.at)})`, '[]');
      case 'once-in-order':
        return this.onceInOrder();
      case 'exactly':
        return this.oneOf(claim.invocations.map(parseDeliveries));
      case 'same-as-plain':
        return this.oneOf([plan.facts.plainRuns ?? []]);
      case 'returns':
        return claim.result === null
          ? this.holds("!String(returned).startsWith('result')", 'String(returned)')
          : this.equals('returned', calls.resultOf(claim.result));
      case 'diverted':
        return this.diverted(claim);
      case 'settles':
        return this.settles(claim);
      case 'promises':
        return this.promises(claim);
      case 'pending':
        return this.equals('Boolean(wasPending)', `${claim.value}`);
      case 'arguments': {
        const sent = calls.events.map((_, index) => `[${calls.argumentsOf(index + 1).join(', ')}]`);
        return [
          `const sent = [${sent.join(', ')}];`,
          'const isIntact = (args) => sent.some((each) => each.length === args.length && each.every((value, index) => value === args[index]));',
          ...this.equals('runs.filter(({ args }) => !isIntact(args))', '[]'),
        ];
      }
      case 'this':
        return this.equals(
          `runs.filter(({ call, self }) => ${this.receiver ? `self !== ${this.receiver}` : calls.isAmbiguous ? '!self?.owns' : 'self?.owns !== call'}).map(({ call }) => call)`,
          '[]',
        );
      case 'latest-callback':
        return this.equals('runs.filter(({ isStale }) => isStale)', '[]');
      case 'no-error':
        return plan.facts.trace.crash?.where === 'promise'
          ? this.equals("unhandled.filter((reason) => reason && reason.message !== 'planned')", '[]')
          : ['// It passes if nothing above has thrown.'];
      case 'all-handled':
        return this.equals('unhandled', '[]');
      case 'sound-delays':
        return this.equals('delays.filter((delay) => !(delay < 2 ** 31))', '[]');
      case 'no-timer-after-cancel':
      case 'no-timer-when-idle':
        return this.equals('timersLeft', '0');
      default:
        return needsPlayer('only the player sees it');
    }
  }

  private ms(time: number): number {
    return this.plan.reproduction.recipe.playSettings.countsSeconds ? 1000 * time : time;
  }

  private holds(condition: string, message = RUNS): string[] {
    return [this.plan.runner.assertTrue(condition, message)];
  }

  private equals(actual: string, expected: string): string[] {
    return [this.plan.runner.assertEqual(actual, expected)];
  }

  /** An expression that is true if some run delivers the call, or with `orNewer` a later one. */
  private hasRun(call: number, by: number | undefined, orNewer = false): string {
    const { calls, plan } = this;
    const tests = [
      this.lanes > 1 &&
        `wrapper === '${laneName(plan.facts.trace.steps.find((step) => step.call === call)?.lane ?? 0)}'`,
      !plan.facts.losesNumbers &&
        !(orNewer && calls.isAmbiguous) &&
        `call ${orNewer ? '>=' : '==='} ${calls.valueOf(call)}`,
      calls.isAmbiguous && `at >= ${this.ms(calls.timeOf(call))}`,
      by !== undefined && `at <= ${this.ms(by)}`,
    ].filter((test) => test !== false);
    return `runs.some(({ ${[...new Set(tests.map((test) => test.split(' ')[0]))].join(', ')} }) => ${tests.join(' && ')})`;
  }

  /** Of the witness's runs, whether one could be taken for the call where only time and value tell. */
  private hasLookalike(call: number, by = Number.POSITIVE_INFINITY): boolean {
    const { calls, plan } = this;
    const looksSame = (other: number | null): boolean =>
      plan.facts.losesNumbers || other === null || calls.valueOf(other) === calls.valueOf(call);
    return (
      calls.isAmbiguous &&
      plan.facts.trace.invocations.some(
        (run) => run.call !== call && run.at >= calls.timeOf(call) && run.at <= by && looksSame(run.call),
      )
    );
  }

  private delivered({ call, by, orNewer }: ClaimOf<'delivered'>): string[] {
    // A value that is there already needs no run, so what counts is the last one.
    if (this.plan.facts.trace.oddValue)
      return this.equals('runs.slice(-1).map(({ call }) => call)', `[${this.calls.valueOf(call)}]`);
    if (!this.hasLookalike(call, by)) return this.holds(this.hasRun(call, by, orNewer));
    const { invocations } = this.plan.facts.trace;
    const count = invocations.filter(({ at }) => at <= (by ?? at)).length;
    return this.holds(
      `runs${by === undefined ? '' : `.filter(({ at }) => at <= ${this.ms(by)})`}.length > ${count}`,
    );
  }

  private withheld({ call, until }: ClaimOf<'withheld'>): string[] {
    if (this.hasLookalike(call, until)) needsPlayer('its runs cannot be told apart');
    return this.holds(`!${this.hasRun(call, until)}`);
  }

  private onceInOrder(): string[] {
    const { invocations, steps } = this.plan.facts.trace;
    const made = steps.filter(({ kind }) => kind === 'call');
    if (this.calls.isAmbiguous || invocations.some(({ call }) => call === null))
      return invocations.length > made.length
        ? this.holds(`runs.length <= ${made.length}`)
        : needsPlayer('its runs cannot be told apart');
    return [...new Set(made.map(({ lane }) => lane))].flatMap((lane) => {
      const own = `runs${this.lanes > 1 ? `.filter(({ wrapper }) => wrapper === '${laneName(lane)}')` : ''}.map(({ call }) => call)`;
      const order = made.filter((step) => step.lane === lane).map(({ call }) => call);
      return this.equals(own, `[${order.join(', ')}].filter((call) => ${own}.includes(call))`);
    });
  }

  private oneOf(lists: readonly (readonly { at: number; call: number | null }[])[]): string[] {
    const { isAmbiguous } = this.calls;
    const actual = `runs.map(({ at, call }) => \`\${at}${isAmbiguous ? '' : '#${call}'}\`).join(' ')`;
    const allowed = lists.map(
      (list) => `'${list.map(({ at, call }) => `${this.ms(at)}${isAmbiguous ? '' : `#${call}`}`).join(' ')}'`,
    );
    return allowed.length === 1
      ? this.equals(actual, `${allowed[0]}`)
      : this.holds(`[${allowed.join(', ')}].includes(${actual})`);
  }

  private diverted({ call }: ClaimOf<'diverted'>): string[] {
    if (this.plan.facts.trace.fallbacks.some((run) => !run.argumentsIntact || !run.receiverIntact))
      needsPlayer('the fallback gets other arguments');
    return [
      ...this.equals(
        `[...runs.map(({ call }) => call), ...diverted].filter((call) => call === ${call})`,
        `[${call}]`,
      ),
      `if (diverted.includes(${call})) ${this.equals('returned', `'fallback ${call}'`)[0]}`,
    ];
  }

  private settles({ call, as }: ClaimOf<'settles'>): string[] {
    if (as === undefined) return this.holds(`${call} in settled`, SETTLED);
    const { falsy, result } = this.calls.events[call - 1] ?? {};
    const reason = result ?? (falsy ? '0' : 'failure');
    const outcome = as === 'resolved' ? `value: ${this.calls.resultOf(call)}` : `reason: ${reason}`;
    return this.equals(`settled[${call}]`, `{ at: settled[${call}]?.at, ${outcome} }`);
  }

  /** `promises` has a word for each call, such as `100#2` or `!100`. */
  private promises({ promises }: ClaimOf<'promises'>): string[] {
    return promises.split(' ').flatMap((word, index) => {
      const [, rejects, at, call] =
        /^(!?)(\d+)(?:#(\d+))?$/.exec(word) ?? needsPlayer('a promise must stay pending');
      const own = `settled[${index + 1}]`;
      return rejects || call === undefined
        ? this.equals(`[${own}?.at, '${rejects ? 'reason' : 'value'}' in Object(${own})]`, `[${at}, true]`)
        : this.equals(own, `{ at: ${at}, value: ${this.calls.resultOf(Number(call))} }`);
    });
  }
}
