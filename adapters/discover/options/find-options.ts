import { isLikeOptions, isNamedFor, keysReadFrom, OPTION_KEYS } from '../../../source/signature/names.js';
import { keysUsed } from '../../../source/signature/parameters.js';
import { codeOf, keysReadFromCopy } from '../../../source/signature/usage.js';
import { fingerprint } from '../../../spec/judge/trace.js';
import { CALLS } from '../call/proof.js';
import { type Convention, listsOf, type Slot, withSlot } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { measureEdges } from '../probes.js';
import { asBoolean, asFallback, asNumber, hasEffect, isFree, PROMISING_NAMES, type Put } from './meanings.js';
import type { OpenPlace } from './own-options.js';
import { type ArgumentAccess, spyOn } from './spy.js';

export interface FoundOptions {
  readonly convention: Convention;
  /** Keys that the code reads, and that got no meaning. */
  readonly unknownKeys: readonly OpenPlace[];
  /** Numbers that bear on its timing, and that got no meaning. */
  readonly unknownNumbers: readonly string[];
}

/** How far to look beyond the declared parameters of a function that may take more. */
const UNDECLARED = 2;

class Finder {
  /** Of the parameter in hand. */
  unknownKeys: Pick<OpenPlace, 'key' | 'isDoubtful'>[] = [];
  readonly unknownNumbers: string[] = [];

  /** With `isStated`, nothing is given a meaning: what was left out is only listed. */
  constructor(
    private readonly prober: ConventionProber,
    private readonly isStated: boolean,
  ) {}

  parameter(slot: Slot, put: Put): Slot {
    const { declared } = slot;
    if (slot.role === 'handler') return (!this.isStated && asFallback(this.prober, put, slot)) || slot;
    if (slot.role !== '_' && slot.role !== 'object') return slot;
    const mayBeObject = declared?.kind === undefined || declared.kind === 'object';
    const use = mayBeObject ? spyOn(this.prober, slot, put) : undefined;
    if (use?.isScope && !this.isStated) return { ...slot, role: 'scope' };
    if (use && (slot.role === 'object' || use.isCopied || use.keys.length > 0)) {
      const object = this.object(slot, use, put);
      if (slot.role === 'object' || object.keys?.length || (declared && isLikeOptions(declared)))
        return object;
      this.unknownKeys = this.unknownKeys.map(({ key }) => ({ key, isDoubtful: true }));
      // It may be a boolean that is only looked at as an object, or an object of another kind, such as a scheduler.
    }
    if (this.isStated) return slot;
    const isNumber = use?.isNumber === true || declared?.kind === 'number';
    const found = this.scalar(slot, put, isNumber, false);
    if (!found && isNumber) this.noteNumber(slot, put);
    return found ?? slot;
  }

  /** One that is left out, or whose default is in play, leaves two readings of the call. */
  private noteNumber(slot: Slot, put: Put): void {
    const { declared } = slot;
    if (!declared || (declared.isOptional && !declared.hasDefault)) return;
    const printWith = (each: Slot): string => fingerprint(this.prober.play(put(each), `wait=100 ${CALLS}`));
    const isInPlay =
      !declared.hasDefault || printWith(slot) !== printWith({ ...slot, role: 'literal', orElse: 0 });
    if (isInPlay) this.unknownNumbers.push(declared.name);
  }

  private scalar(slot: Slot, put: Put, isNumber: boolean, isKey: boolean): Slot | undefined {
    const { prober } = this;
    const { name = '', declared } = slot;
    const role = PROMISING_NAMES.find(
      (each) => each.toLowerCase() === name.replaceAll('_', '').toLowerCase(),
    );
    const named: Slot | undefined = role && {
      ...slot,
      role,
      defaults: role === 'edges' ? measureEdges(prober.player(put(slot))) : undefined,
    };
    if (named && isFree(put(slot), named) && (isKey || hasEffect(prober, put, named))) return named;
    if (isNumber || isNamedFor('maxWait', { name })) return asNumber(prober, put, slot, isKey);
    const kind = declared?.kind;
    return (
      (kind === undefined || kind === 'function' ? asFallback(prober, put, slot) : undefined) ??
      (kind === undefined || kind === 'boolean' ? asBoolean(prober, put, slot) : undefined)
    );
  }

  private object(slot: Slot, use: ArgumentAccess, put: Put): Slot {
    const { declared } = slot;
    const keys = [...(slot.keys ?? [])];
    const object = (...more: Slot[]): Slot => ({ ...slot, role: 'object', keys: [...keys, ...more] });
    const written = [
      ...(declared?.keys ?? []).map(({ name }) => name),
      ...keysReadFrom(declared?.name ?? '', this.prober.reading.text),
      ...(use.isCopied && declared?.name ? keysReadFromCopy(declared.name, codeOf(this.prober.reading)) : []),
    ];
    // A key that is read only on some paths does not show on the spy.
    const read = [...new Set([...use.keys, ...written])].filter(
      (name) => /^[A-Za-z$][\w$]*$/.test(name) && name !== 'hasOwnProperty',
    );
    const guessed = use.isCopied
      ? [...new Set([...OPTION_KEYS, ...keysUsed(this.prober.reading)])].filter(
          (name) => !read.includes(name),
        )
      : [];
    const rank = (name: string): number =>
      OPTION_KEYS.includes(name) ? OPTION_KEYS.indexOf(name) : OPTION_KEYS.length;
    for (const name of [...read, ...guessed].sort((one, other) => rank(one) - rank(other))) {
      if (keys.some((key) => key.name === name)) continue;
      const key: Slot = { role: '_', name, declared: declared?.keys?.find((each) => each.name === name) };
      const putKey: Put = (each) => put(object(each));
      const isNumber = (): boolean =>
        key.declared?.kind === 'number' ||
        (!key.declared?.kind && !OPTION_KEYS.includes(name) && spyOn(this.prober, key, putKey).isNumber);
      const found = this.isStated ? undefined : this.scalar(key, putKey, isNumber(), true);
      const isReal = found && (read.includes(name) || hasEffect(this.prober, putKey, found));
      if (isReal) keys.push(found);
      else if (read.includes(name)) this.unknownKeys.push({ key });
      if (!found && !this.isStated && key.declared?.hasDefault && key.declared.kind === 'number')
        this.noteNumber(key, putKey);
    }
    return object();
  }
}

/** Gives a meaning to each parameter and option key that has one. */
export function findOptions(prober: ConventionProber, start: Convention, isStated: boolean): FoundOptions {
  const finder = new Finder(prober, isStated);
  const unknownKeys: OpenPlace[] = [];
  let convention = start;
  for (const [list, slots] of listsOf(start).entries()) {
    const isOpen =
      list === 0 && prober.reading.isOpen && !isStated && !slots.some(({ role }) => role === 'args');
    const last = slots.findLastIndex(({ role, declared }) => role !== '_' || declared);
    for (let position = 0; position <= last + (isOpen ? UNDECLARED : 0); position++) {
      const base = convention;
      const put: Put = (slot) => withSlot(base, list, position, slot);
      const slot = slots[position] ?? { role: '_' };
      const found = finder.parameter(slot, put);
      if (found !== slot) convention = put(found);
      // A parameter that got a role as a whole has no keys.
      const keys = finder.unknownKeys.splice(0);
      if (found.role === 'object' || found.role === '_')
        unknownKeys.push(...keys.map((key) => ({ ...key, list, position })));
    }
  }
  return { convention, unknownKeys, unknownNumbers: finder.unknownNumbers };
}
