import type { Action, Fire } from './owner-trace.js';

// What an action is for. Only its name can say, so these choose what to try and how to word it.

const TYPING = /^(input|change|keyup|update:.*|(value|text)Change|changeText)$/i;
/** Events whose value is of no interest: they say that something was pressed, or has gained or lost the focus. */
const GESTURE =
  /click|press|^(tap|submit|blur|focus\w*|close|cancel|confirm|enter|escape|(mouse|pointer)(enter|leave|over|out))$/;
const DISMISSAL = /blur|focusout|close|escape|dismiss|hide|cancel|(mouse|pointer)(leave|out)|openchange/;
const SUBMISSION = /submit|confirm|save|apply|send|enter|\bok\b|done|create/;
/** Streams of which any one sample serves as well as the next. */
const SAMPLE = /scroll|move|drag|resize|wheel|progress|timeupdate|tick|frame|activity|touch|observer/;

export const isTyping = ({ kind, name }: Action): boolean => kind !== 'input' && TYPING.test(name);

export const isGesture = ({ kind, name }: Action): boolean =>
  (kind === 'element' || kind === 'listener') && GESTURE.test(name.toLowerCase());

/** A component's own `submit` or `confirm` mostly comes with what was entered. */
export const hasNoValue = (action: Action): boolean =>
  isGesture(action) && !/^(submit|confirm|enter)$/i.test(action.name);

export const isDismissal = ({ kind, name }: Action): boolean =>
  kind !== 'input' && DISMISSAL.test(name.toLowerCase());

export const isSubmission = ({ kind, label }: Action): boolean =>
  kind !== 'input' && SUBMISSION.test(label.toLowerCase());

export const isSample = ({ label }: Action): boolean => SAMPLE.test(label.toLowerCase());

/** What a person would be told to do, such as `type "quince" (onChange of <input>)`. */
export function spoken({ action, word, isOnSibling, hasOtherKey }: Fire): string {
  const { kind, label } = action;
  const where = isOnSibling ? ' in a second instance' : hasOtherKey ? ' for another id' : '';
  if (kind === 'input') return `change ${label} to "${word}"${where}`;
  if (isGesture(action)) return `fire ${label}${where}`;
  if (kind === 'element' && isTyping(action)) return `type "${word}" (${label})${where}`;
  return `${kind === 'method' ? 'call' : 'fire'} ${label} with "${word}"${where}`;
}

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
