import type { Feature } from '../../spec/contract.js';
import { eventAt, type ScheduleEvent } from '../../spec/schedule/schedule.js';

export type Move = (at: number) => ScheduleEvent;

export const CALL: Move = (at) => eventAt('call', at);

const CONTROLS: readonly (readonly [Feature, Move])[] = [
  ['cancel', (at) => eventAt('cancel', at)],
  ['upcomingOnly', (at) => eventAt('cancel', at, { upcomingOnly: true })],
  ['flush', (at) => eventAt('flush', at)],
];

export function controlMovesOf(features: readonly Feature[]): Move[] {
  return CONTROLS.filter(([feature]) => features.includes(feature)).map(([, move]) => move);
}

/** Visits every sequence of exactly `length` moves that starts at `start`, with each gap out of `gaps`. */
export function enumerate(
  moves: readonly Move[],
  gaps: readonly number[],
  length: number,
  start: number,
  visit: (events: ScheduleEvent[]) => void,
  openers = moves,
): void {
  const events: ScheduleEvent[] = [];
  function place(index: number, at: number): void {
    for (const move of index === 0 ? openers : moves) {
      events[index] = move(at);
      if (index + 1 === length) visit(events.slice());
      else for (const gap of gaps) place(index + 1, at + gap);
    }
  }
  place(0, start);
}

/** Every sequence of up to `longest` moves that starts with one of `openers`. */
export function upTo(
  moves: readonly Move[],
  gaps: readonly number[],
  longest: number,
  openers = moves,
): ScheduleEvent[][] {
  const all: ScheduleEvent[][] = [];
  for (let length = 1; length <= longest; length++)
    enumerate(moves, gaps, length, 0, (events) => all.push(events), openers);
  return all;
}
