import type { ProjectResult } from '../../../properties/project/results.js';
import { isExcused, isUnreached } from '../../../properties/results.js';
import { checksOf, helperName } from '../../documents/project.js';
import { formatPlace } from '../../documents/summary.js';
import { requestedProfile } from '../../documents/witness.js';
import { type Card, findingCards, traitCards, useCards } from './cards.js';

const FAILURES = 'Failures';
const UNREACHED = 'Failures that no use reaches';
const WARNINGS = 'Warnings';
const EXCUSED = 'Excused by the baseline';
const ORDER = [FAILURES, UNREACHED, WARNINGS, EXCUSED];

/** Among other helpers' cards, a card must say whose it is. */
function filedUnder(section: string, card: Card, owner: string, isFolded: boolean): Card {
  const place = card.places?.at(-1);
  const where = [place && formatPlace(place), owner].filter(Boolean).join(' ');
  return { ...card, section, title: `${where}: ${card.title}`, isRepeat: isFolded };
}

function sectionOf({ status, finding }: Card, isOld: boolean): string {
  if (isOld) return EXCUSED;
  if (status !== 'fail') return WARNINGS;
  return finding && isUnreached(finding) ? UNREACHED : FAILURES;
}

/** `leading` has one card for each cause, the gravest first. `further` has the other option sets, and the traits. */
export function projectCards(result: ProjectResult): { leading: Card[]; further: Card[] } {
  const checks = checksOf(result);
  const leading = useCards(result).map((card, index) =>
    filedUnder(sectionOf(card, isExcused(result.uses?.[index] ?? {})), card, '', card.isRepeat),
  );
  const further: Card[] = [];
  for (const helper of result.helpers) {
    const { check } = helper;
    if (!check) continue;
    const index = checks.indexOf(check);
    const owner = helperName(helper) || (helper.place ? '' : check.target.name);
    for (const card of findingCards(check, index)) {
      const isOld = isExcused(card.finding ?? {});
      const section = sectionOf(card, isOld);
      // With a baseline, a further option set may be the only one that is new.
      if (card.isRepeat && (isOld || !check.baseline)) further.push(card);
      else
        leading.push(
          filedUnder(section, card, owner, isOld || (section === WARNINGS && !card.finding?.harm)),
        );
    }
    further.push(...traitCards(check.target, index, requestedProfile(check)));
  }
  return {
    leading: leading.sort(
      (one, other) =>
        ORDER.indexOf(one.section) - ORDER.indexOf(other.section) ||
        Number(one.isRepeat) - Number(other.isRepeat),
    ),
    further,
  };
}
