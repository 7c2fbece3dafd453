import type { Subject } from '../../adapters/play/subject.js';
import { rulingOn } from '../../spec/policy.js';
import { conditionsOf } from '../../spec/schedule/conditions.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { Judges } from '../check/judges.js';
import type { Divergence } from '../results.js';
import type { Breach } from './results.js';

/** A helper, and the witness in its own spelling. */
export type Side = readonly [Subject, Schedule];

function breachesOf([subject, schedule]: Side, { aspect }: Divergence): Breach[] {
  const judges = new Judges(subject);
  const trace = subject.replay(schedule);
  const { terms } = judges.judgeFor(schedule.settings, conditionsOf(schedule));
  return (
    judges
      .judge(schedule, trace, (twin) => subject.replay(twin))
      // A rule on `this` or on results says nothing of runs that differ, and a rule of timing nothing of an aspect.
      .filter(({ broken }) => (broken.independent === true) === (aspect !== undefined))
      .map((violation) => ({
        target: subject.name,
        rule: violation.rule.id,
        level: rulingOn({ ...violation, schedule, trace, terms }).level,
      }))
  );
}

/** The rules that one side breaks on a witness and the other keeps. With none, the difference is a matter of choice. */
export function blameSides(one: Side, other: Side, divergence: Divergence): Breach[] {
  const all = [one, other].flatMap((side) => breachesOf(side, divergence));
  return all.filter(
    (breach) => !all.some(({ rule, target }) => rule === breach.rule && target !== breach.target),
  );
}
