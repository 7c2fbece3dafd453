import type { FetchedTarget } from '../../adapters/load/resolve-target.js';
import type { Subject } from '../../adapters/play/subject.js';
import { CannotJudgeError, orRefusal } from '../../spec/errors.js';
import type { Use } from '../../spec/uses/use.js';
import { withOutcomeSources } from '../compare/open-sources.js';
import type { OwnerTask } from '../owners/judge-owner.js';
import type { SearchOptions } from '../search/budget.js';
import { withSubject } from '../with-subject.js';
import { Answers, functionName, merged } from './answers.js';
import { counterparts, swappableForm } from './counterpart.js';
import { otherEntries } from './other-entries.js';
import { isBroken, type SwapGroup, type SwappedUse, swapped, withoutSearch } from './results.js';
import { type SeenNeeds, seeNeeds } from './seen-needs.js';

/** The uses of one function of the old package or file. */
export interface SwapTask {
  readonly from: FetchedTarget;
  /** With or without a `#name`. */
  readonly to: FetchedTarget;
  /** The two are versions of one package or file. */
  readonly isUpgrade: boolean;
  readonly uses: readonly Use[];
  /** Of the uses whose text leaves open what they need. */
  readonly owners?: readonly OwnerTask[];
}

/** A task whose owners have run. */
interface SeenTask extends SwapTask {
  readonly seen: readonly SeenNeeds[];
}

interface Swapped {
  readonly groups: readonly SwapGroup[];
  readonly schedules: number;
}

const unsupported = ({ from, uses }: SwapTask, to: string, lack: string): Swapped => ({
  groups: [withoutSearch('unsupported', from.name, to, uses, `${to} ${lack}.`)],
  schedules: 0,
});

function answerAll(from: Subject, to: Subject, task: SeenTask, search: SearchOptions): Swapped {
  const family = swappableForm(from.found.convention);
  if (family !== swappableForm(to.found.convention)) return unsupported(task, to.name, `is no ${family}`);
  const answers = new Answers(from, to, task.isUpgrade, search);
  return {
    groups: merged(
      task.uses.map((use) =>
        answers.for(
          use,
          task.seen.find(({ id }) => id === use.id),
        ),
      ),
    ),
    schedules: answers.schedules,
  };
}

async function swapOnce(task: SeenTask, search: SearchOptions): Promise<Swapped> {
  const { from, to, uses } = task;
  // Which of the new package's functions to load depends on what the old one is, so that is probed alone first.
  const { name, kind, family } = await withSubject(from, { ...search, uses }, (subject) => ({
    name: functionName(subject),
    kind: subject.contract.modes[0].kind,
    family: swappableForm(subject.found.convention),
  }));
  let refusal: CannotJudgeError | undefined;
  for (const counterpart of counterparts(to, name, kind, family)) {
    try {
      return await withOutcomeSources([from, counterpart], search, ([one, other]) => {
        if (!one?.subject || !other?.subject || other.isBroken)
          throw new CannotJudgeError(`Cannot tell how to call ${counterpart.name}.`);
        return answerAll(one.subject, other.subject, task, search);
      });
    } catch (error) {
      if (!(error instanceof CannotJudgeError)) throw error;
      refusal = error;
    }
  }
  if (refusal) throw refusal;
  return unsupported(task, to.name, `has no ${kind}${family === 'function' ? '' : ` as a ${family}`}`);
}

const isAt = ({ place, call }: SwappedUse, use: Use): boolean =>
  place.file === use.file && place.line === use.line && call === swapped(use).call;

/** Answers for each use. One that the new helper will not do for is tried on the other entries of its package. */
export async function swapUses(given: SwapTask, search: SearchOptions): Promise<Swapped> {
  const seen: SeenNeeds[] = [];
  for (const owner of given.owners ?? []) seen.push(...(await seeNeeds(owner)));
  const task = { ...given, seen };
  let { groups, schedules } = await swapOnce(task, search);
  const usesIn = (chosen: readonly SwapGroup[]): Use[] =>
    task.uses.filter((use) => chosen.some(({ uses }) => uses.some((each) => isAt(each, use))));
  const broken = usesIn(groups.filter(isBroken));
  for (const to of broken.length > 0 && !task.isUpgrade ? otherEntries(task.to) : []) {
    const other = await orRefusal(swapOnce({ ...task, to, uses: broken }, search));
    if (other instanceof Error) continue;
    const saved = usesIn(other.groups.filter(({ outcome }) => outcome === 'same'));
    const noted = (each: SwappedUse): SwappedUse =>
      saved.some((use) => isAt(each, use)) ? { sameWith: to.name, ...each } : each;
    groups = groups.map((group) => ({ ...group, uses: group.uses.map(noted) }));
    schedules += other.schedules;
  }
  return { groups, schedules };
}
