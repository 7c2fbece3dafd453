import type { ProjectResult } from '../../../properties/project/results.js';
import {
  type CheckResult,
  type CompareResult,
  type Finding,
  isExcused,
  type Place,
  type Status,
  statusOf,
  type TargetInfo,
} from '../../../properties/results.js';
import { failsCheck, type UseFinding } from '../../../properties/uses/results.js';
import { optionsLabel } from '../../../spec/schedule/format.js';
import { parseSchedule } from '../../../spec/schedule/parse.js';
import { describeTrait, plainTrait } from '../../../spec/traits/index.js';
import { SECTIONS } from '../../documents/compare.js';
import { rich, type Text } from '../../documents/document.js';
import { formatPlace, levelOfFinding, titleOf } from '../../documents/summary.js';
import { useTraces } from '../../documents/uses.js';
import {
  divergenceView,
  findingView,
  replayCommand,
  type WitnessView,
  witnessFields,
} from '../../documents/witness.js';
import { CONTEXT_LINES, excerpt } from './excerpt.js';
import { definitions, type Html, html, prose } from './html.js';
import { svgTimeline } from './svg-timeline.js';
import { timelineTables } from './timeline-tables.js';

export type CardStatus = Status | 'diff' | 'trait';

export interface Card {
  readonly id: string;
  /** The section that it stands in. */
  readonly section: string;
  readonly status: CardStatus;
  readonly title: string;
  readonly options: readonly string[];
  readonly view: WitnessView;
  readonly sentence?: Text;
  /** For a finding on a helper. */
  readonly finding?: Finding;
  /** The lines of source to show. */
  readonly places?: readonly Place[];
  /** For a finding on a use. */
  readonly wayOut?: UseFinding['wayOut'];
  /** For a finding from a run of an owner. They take the place of the picture. */
  readonly timelines?: UseFinding['witness']['timelines'];
  /** Starts folded: the first card of its rule tells the same story. */
  readonly isRepeat: boolean;
}

export const SIGNS: Record<CardStatus, string> = {
  fail: '✕',
  warn: '!',
  pass: '✓',
  skip: '–',
  diff: '≠',
  trait: 'i',
};

/** Ids are made of positions and the project's own names, never of users' text. */
export const cellId = (targetIndex: number, column: string): string => `t${targetIndex}-${column}`;

const cardId = (targetIndex: number, rule: string, position: number): string =>
  `${cellId(targetIndex, rule)}-${position}`;

export function findingCards(result: CheckResult, targetIndex: number): Card[] {
  return result.results
    .toSorted((one, other) => Number(other.status === 'fail') - Number(one.status === 'fail'))
    .flatMap(({ rule, level, status, findings }) =>
      findings.map((finding, index) => ({
        id: cardId(targetIndex, rule, index),
        section: titleOf(result.target),
        status: statusOf(finding, status),
        title: `${rule} (${levelOfFinding(finding, level)})${finding.known ? ', in the baseline' : ''}`,
        finding,
        options: [finding.options],
        view: findingView(result, finding),
        places: [finding.place ?? result.target.place ?? []].flat(),
        isRepeat:
          finding.sameSlipAs !== undefined ||
          findings.slice(0, index).some(({ variety }) => variety === finding.variety),
      })),
    );
}

const isNear = (one: Place, other: Place): boolean =>
  one.file === other.file && Math.abs(one.line - other.line) <= CONTEXT_LINES;

export function useCards({ uses = [], strict }: ProjectResult): Card[] {
  return uses.map((finding, index) => ({
    id: `u${index}`,
    section: 'Uses',
    status: failsCheck(finding, strict) ? 'fail' : 'warn',
    title: `${finding.rule} (${finding.level})${finding.known ? ', in the baseline' : ''}`,
    options: [],
    view: {
      sentence: finding.sentence,
      schedule: finding.witness.schedule,
      traces: useTraces(finding),
      isDebounce: finding.kind === 'debounce',
      where: `${formatPlace(finding.place)}, ${finding.use.helper}`,
      command: '',
    },
    places: isNear(finding.place, finding.use.place) ? [finding.place] : [finding.use.place, finding.place],
    wayOut: finding.wayOut,
    timelines: finding.witness.timelines,
    isRepeat: finding.minor === true || isExcused(finding),
  }));
}

export function traitCards(target: TargetInfo, targetIndex: number, profile: string | undefined): Card[] {
  return Object.entries(target.evidence).map(([id, { schedule, ...observation }]) => {
    const sentence = `It ${describeTrait(id, target.traits[id] ?? '')}.`;
    return {
      id: `${cellId(targetIndex, id)}-0`,
      section: titleOf(target),
      status: 'trait',
      title: `It ${plainTrait(id, target.traits[id] ?? '')}`,
      options: [optionsLabel(parseSchedule(schedule).settings)],
      sentence: rich(sentence),
      view: {
        sentence,
        schedule,
        traces: [{ target: target.name, ...observation }],
        command: replayCommand([target], schedule, { profile }),
      },
      isRepeat: true,
    };
  });
}

export function divergenceCards(result: CompareResult): Card[] {
  const cards = result.divergences.map(
    (divergence, index): Card => ({
      id: `d${index}`,
      section: result.survey ? 'Where those of one kind first part' : SECTIONS[divergence.needs ?? 'calls'],
      status: 'diff',
      title: result.survey
        ? `${divergence.title}: ${divergence.witness.traces.map(({ target }) => target).join(' and ')}`
        : divergence.title,
      options: divergence.options,
      view: divergenceView(result, divergence),
      isRepeat: result.survey !== undefined || divergence.needs === 'condition',
    }),
  );
  const order: string[] = Object.values(SECTIONS);
  return cards.sort((one, other) => order.indexOf(one.section) - order.indexOf(other.section));
}

export function badge(status: CardStatus, label: string = status): Html {
  return html`<span class="badge ${status}"><span aria-hidden="true">${SIGNS[status]}</span> ${label}</span>`;
}

export function figure(view: WitnessView, debounces: ReadonlySet<string>): Html {
  return html`<div class="scroll picture" tabindex="0" role="group" aria-label="Timeline">${svgTimeline(view, debounces)}</div><p class="muted legend">Upper line: ○ a call, □ another event. Lower line: ◆ a run of the callback, in a shaded window of one wait.</p>`;
}

export function cardHtml(
  { id, status, title, options, view, sentence, finding, places = [], wayOut, timelines, isRepeat }: Card,
  debounces: ReadonlySet<string>,
): Html {
  const { command } = view;
  return html`<details class="card" id="${id}" data-status="${status}" data-options="${options.join('|')}"${!isRepeat && html` open`}>
<summary>${badge(status)} <strong>${title}</strong> <span class="muted">${options.join('; ')}</span></summary>
<p>${prose(sentence ?? view.sentence)}${finding?.sameSlipAs && html` <span class="muted">It is the same fault as under ${finding.sameSlipAs}.</span>`}</p>
${places.map(excerpt)}${timelines ? timelineTables(timelines) : figure(view, debounces)}
<dl>${definitions(witnessFields(view))}${wayOut && html`<dt>Way out</dt><dd>${wayOut.text}${wayOut.code.length > 0 && html`<pre><code>${wayOut.code.join('\n')}</code></pre>`}</dd>`}${command && html`<dt>Replay</dt><dd><code class="command">${command}</code></dd>`}</dl>
</details>`;
}
