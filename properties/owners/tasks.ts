import { shownPath } from '../../source/files/place.js';
import { USE_RULES } from '../../spec/uses/index.js';
import type { UseGroup } from '../uses/groups.js';
import { type OwnerVerdict, type UseSite, type UseVerdict, withSite } from '../uses/results.js';
import type { OwnerTask } from './judge-owner.js';

// What goes to the runs of owners once the helpers have been probed, and how their verdicts join those from reading.

export function ownerTasks(groups: readonly UseGroup[], verdicts: readonly UseVerdict[]): OwnerTask[] {
  const byId = new Map(verdicts.map((verdict) => [verdict.id, verdict]));
  const uses = new Map(groups.flatMap((group) => group.uses).map((use) => [use.id, use]));
  return [...new Set(groups.flatMap(({ owners = [] }) => owners))].flatMap((owner): OwnerTask[] => {
    const own = owner.judged.flatMap((id) => {
      const [use, verdict] = [uses.get(id), byId.get(id)];
      return use && verdict && (use.inline || verdict.facts) && !verdict.notRun ? use : [];
    });
    const facts = owner.marked.flatMap(({ id }) => {
      const known = byId.get(id)?.facts;
      return known ? [[id, known] as const] : [];
    });
    return own.length > 0
      ? [{ name: `${shownPath(owner.path)}#${owner.name}`, owner, uses: own, facts }]
      : [];
  });
}

function joined(read: UseVerdict, run: OwnerVerdict | undefined): UseVerdict {
  const { reason, ...known } = read.site;
  const notRun = run?.notRun ?? read.notRun;
  const asRead: UseSite =
    reason === undefined ? { ...known, evidence: 'read', ...(notRun && { notRun }) } : read.site;
  const site: UseSite = run?.evidence ? { ...known, evidence: run.evidence } : asRead;
  const findings = USE_RULES.flatMap(({ id, isSettledByRun }) => {
    const isOwn = ({ rule }: { rule: string }): boolean => rule === id;
    return (
      run?.findings.find(isOwn) ??
      (isSettledByRun && run?.evidence ? undefined : read.findings.find(isOwn)) ??
      []
    );
  });
  const explained = USE_RULES.flatMap(({ id, explains = [] }) =>
    findings.some(({ rule }) => rule === id) ? explains : [],
  );
  // A use that does not work at all, or that has a real fault, needs no word on lesser ones.
  const shown =
    findings[0]?.rule === 'miswired'
      ? findings.slice(0, 1)
      : findings.filter(({ rule, minor }, index) => (!minor || index === 0) && !explained.includes(rule));
  return { id: read.id, site, findings: shown.map((finding) => withSite(finding, site)) };
}

export function withRuns(verdicts: readonly UseVerdict[], runs: readonly OwnerVerdict[]): UseVerdict[] {
  const byId = new Map(runs.map((run) => [run.id, run]));
  return verdicts.flatMap((verdict) =>
    byId.get(verdict.id)?.isNoUse ? [] : joined(verdict, byId.get(verdict.id)),
  );
}
