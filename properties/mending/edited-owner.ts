import { rangeOf } from '../../source/edits/candidates.js';
import { offsetAfter, type TextEdit } from '../../source/edits/text-edit.js';
import { setUnsavedTexts, unsavedTexts } from '../../source/files/unsaved.js';
import type { OwnerTask } from '../owners/judge-owner.js';
import { readUses } from '../uses/groups.js';

/** While `work` runs, the file is read as if it had this text. Nothing is written. */
export async function withText<T>(path: string, text: string, work: () => Promise<T>): Promise<T> {
  const before = unsavedTexts();
  setUnsavedTexts(new Map([...before, [path, text]]));
  try {
    return await work();
  } finally {
    setUnsavedTexts(before);
  }
}

/** The new id of each use. One that stands in replaced text has moved, and is the next of those that are left over. */
function newIds(
  old: readonly string[],
  fresh: readonly string[],
  edits: readonly TextEdit[],
): Map<string, string | undefined> {
  const kept = old.map((id) => fresh.find((each) => rangeOf(each)[0] === offsetAfter(rangeOf(id)[0], edits)));
  const moved = fresh.filter((id) => !kept.includes(id));
  return new Map(old.map((id, index) => [id, kept[index] ?? moved.shift()]));
}

/**
 * Reads the edited file, inside `withText`, and gives the task of the same owner with its uses in the same order.
 * Undefined if the file no longer parses, or a use is no longer found in that owner.
 */
export async function editedTask(
  task: OwnerTask,
  edits: readonly TextEdit[],
): Promise<OwnerTask | undefined> {
  const groups = await readUses([task.owner.path], [], true);
  const owners = groups.flatMap(({ owners: each = [] }) => each);
  const all = new Map(groups.flatMap(({ uses }) => uses).map((use) => [use.id, use]));
  const ids = newIds(
    task.owner.marked.map(({ id }) => id),
    [...all.keys()],
    edits,
  );
  const uses = task.uses.flatMap(({ id }) => all.get(ids.get(id) ?? '') ?? []);
  const owner = owners.find(({ judged }) => uses.every(({ id }) => judged.includes(id)));
  if (!owner || uses.length < task.uses.length) return undefined;
  return {
    ...task,
    // Only a search of the whole project can tell this, and no edit changes it.
    owner: { ...owner, mayHaveSiblings: task.owner.mayHaveSiblings },
    uses,
    facts: task.facts.map(([id, facts]) => [ids.get(id) ?? id, facts]),
  };
}
