import { slotsOf } from '../../adapters/discover/convention/convention.js';
import type { HelperFacts } from '../../adapters/uses/helper-facts.js';
import { candidatesFor } from '../../source/edits/candidates.js';
import type { Candidate } from '../../source/edits/edit-kind.js';
import { applyEdits, diffLines, digestOf, inOrder } from '../../source/edits/text-edit.js';
import { readText } from '../../source/files/read-text.js';
import { orRefusal, orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { USE_RULES } from '../../spec/uses/index.js';
import type { OwnerTrace, Step } from '../../spec/uses/owner-trace.js';
import { lateEffectsOf } from '../../spec/uses/traces.js';
import type { Use } from '../../spec/uses/use.js';
import type { RunViolation } from '../../spec/uses/use-rule.js';
import { type OwnerTask, violationsIn, withTrials } from '../owners/judge-owner.js';
import type { FoundTrial } from '../owners/trials.js';
import { witnessOf } from '../owners/witness.js';
import { judgeUses } from '../uses/judge-uses.js';
import type { UseWitness } from '../uses/results.js';
import { calmPlays, doesTheSame, ownSteps, passesWitness, playedTwice, replay } from './behaviour.js';
import { editedTask, withText } from './edited-owner.js';
import type { Mend, MendRequest, ProvedEdit } from './mends.js';

/** Each costs a load and a search of the owner. */
const MOST_CANDIDATES = 8;

/** What the owner does as it is written, for one finding. */
interface Before {
  readonly request: MendRequest;
  /** Of the use, among those of the task. */
  readonly index: number;
  /** Absent for a finding that the text alone shows. */
  readonly violation: RunViolation | undefined;
  readonly calm: readonly {
    readonly steps: readonly Step[];
    readonly traces: readonly [OwnerTrace, OwnerTrace];
  }[];
  /** For each use of the owner: the rules that it breaks, and whether that is minor. */
  readonly broken: readonly ReadonlyMap<string, boolean>[];
}

const isMinor = ([rule, violation]: ReturnType<typeof violationsIn>[number]): boolean =>
  violation.isMinor ?? rule.isMinor === true;

function observe(trials: readonly FoundTrial[], requests: readonly MendRequest[]): Before[] {
  // Every rule is asked, since a fault that `remade` hides today is not new once that is mended.
  const found = trials.map((trial) =>
    USE_RULES.flatMap((rule): ReturnType<typeof violationsIn> => {
      const violation = rule.run?.(trial);
      return violation ? [[rule, violation]] : [];
    }),
  );
  const broken = found.map((all) => new Map(all.map((each) => [each[0].id, isMinor(each)])));
  return requests.flatMap((request) => {
    const index = trials.findIndex(({ use }) => use.id === request.id);
    const [trial, violation] = [trials[index], found[index]?.find(([{ id }]) => id === request.rule)?.[1]];
    if (!trial || (!violation && !request.readRules.includes(request.rule))) return [];
    const plays = calmPlays(trial, violation ? ownSteps(violation.trace) : []);
    return {
      request,
      index,
      violation,
      broken,
      calm: plays.map((steps) => ({ steps, traces: playedTwice(trial, steps) })),
    };
  });
}

/** The cheap tests come first. False if one fails, and else the replayed witness, if there is one. */
function holdsIn(
  trials: readonly FoundTrial[],
  before: Before,
  { declares = [] }: Candidate,
): { witness?: UseWitness } | false {
  const { request, index, violation, calm, broken } = before;
  const trial = trials[index] as FoundTrial;
  const mended = violation && replay(trial, ownSteps(violation.trace));
  if (violation && mended && !passesWitness(violation, mended)) return false;
  if (!calm.every(({ steps, traces }) => doesTheSame(replay(trial, steps), traces, declares))) return false;
  const isOld = (found: Parameters<typeof isMinor>[0], use: number): boolean => {
    const wasMinor = broken[use]?.get(found[0].id);
    const isTarget = use === index && found[0].id === request.rule;
    return !isTarget && wasMinor !== undefined && (!wasMinor || isMinor(found));
  };
  if (!trials.every((each, use) => violationsIn(each).every((found) => isOld(found, use)))) return false;
  return {
    witness: violation && mended && witnessOf(trial, { ...violation, trace: mended, twin: undefined }),
  };
}

/** Asks the rules that read the text again, on the real helper with the edited arguments. */
async function readsWell(
  use: Use,
  facts: HelperFacts | undefined,
  { helper, rule, readRules }: MendRequest,
): Promise<boolean> {
  if (!facts) return true;
  const group = {
    helper,
    request: facts.request,
    notInstalled: facts.standIn,
    isDoubtful: false,
    uses: [use],
  };
  const verdicts = await orRefusal(judgeUses(group));
  const [verdict] = verdicts instanceof Error ? [] : verdicts;
  return (
    verdict !== undefined &&
    verdict.site.reason === undefined &&
    verdict.findings.every((each) => each.rule !== rule && readRules.includes(each.rule))
  );
}

async function prove(
  task: OwnerTask,
  text: string,
  before: Before,
  candidate: Candidate,
): Promise<ProvedEdit | undefined> {
  const edited = orUndefined(() => applyEdits(text, candidate.edits));
  if (edited === undefined) return undefined;
  return withText(task.owner.path, edited, async () => {
    const after = await editedTask(task, candidate.edits);
    const outcome = after && (await withTrials(after, (trials) => holdsIn(trials, before, candidate)));
    if (!after || !outcome || typeof outcome === 'string') return undefined;
    const use = after.uses[before.index] as Use;
    if (!(await readsWell(use, new Map(after.facts).get(use.id), before.request))) return undefined;
    return {
      text: candidate.text,
      code: diffLines(text, edited),
      edits: inOrder(candidate.edits).map((edit) => ({ file: use.file, ...edit })),
      witness: outcome.witness,
    };
  });
}

function candidatesOf(task: OwnerTask, { request, index, violation }: Before): Promise<Candidate[]> {
  const use = task.uses[index] as Use;
  const facts = new Map(task.facts).get(use.id);
  return candidatesFor(task.owner.path, {
    use,
    rule: request.rule,
    members: facts?.members ?? { main: '' },
    optionKeys: (facts ? slotsOf(facts.convention) : []).flatMap(({ keys = [] }) =>
      keys.flatMap(({ name }) => name ?? []),
    ),
    steps: violation ? ownSteps(violation.trace) : [],
    effects: violation?.effects ?? [],
    lateEffects: violation ? lateEffectsOf(violation.trace, use.id) : [],
  });
}

/** Tries edits of the owner's file for each finding, and gives those that pass: one for each meaning. Writes nothing. */
export async function mendOwner(task: OwnerTask, requests: readonly MendRequest[]): Promise<Mend[]> {
  const observed = await withTrials(task, (trials) => observe(trials, requests));
  const text = readText(task.owner.path, LIMITS.sourceBytes);
  const mends: Mend[] = [];
  for (const before of typeof observed === 'string' ? [] : observed) {
    const proved = new Map<string | undefined, ProvedEdit>();
    const tried = new Map<string | undefined, number>();
    for (const candidate of await candidatesOf(task, before)) {
      const { meaning } = candidate;
      tried.set(meaning, (tried.get(meaning) ?? 0) + 1);
      if (proved.has(meaning) || (tried.get(meaning) as number) > MOST_CANDIDATES) continue;
      const edit = await prove(task, text, before, candidate);
      if (edit) proved.set(meaning, edit);
    }
    mends.push({
      id: before.request.id,
      rule: before.request.rule,
      digest: digestOf(text),
      proved: [...proved.values()],
    });
  }
  return mends;
}
