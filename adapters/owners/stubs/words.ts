import { WORDS, type Word } from '../../../spec/uses/owner-trace.js';

/** What each word is as a number, for sliders and sizes. Each is a valid percentage, and an unlikely constant. */
const NUMBERS: Readonly<Record<Word, number>> = { quince: 61, medlar: 67, loquat: 71 };
const MARK = new RegExp(`reply(_[a-z]+)*|${WORDS.join('|')}`, 'gi');

export function wordsInText(text: string): Word[] {
  const lower = text.toLowerCase();
  return WORDS.filter((word) => lower.includes(word));
}

/** The words and the replies that a text has, such as `quince` and `reply_medlar`, each once. */
export const marksInText = (text: string): string[] => [...new Set(text.match(MARK))];

/** A number that is taken from a reply is this much larger. */
const OF_A_REPLY = 100;

export function numberOfText(text: string): number | undefined {
  const [word] = wordsInText(text);
  return word && NUMBERS[word] + (text.includes(`reply_${word}`) ? OF_A_REPLY : 0);
}

/** The word or the reply that a number stands for. */
export function markOfNumber(number: number): string | undefined {
  const word = WORDS.find((each) => NUMBERS[each] === number || NUMBERS[each] + OF_A_REPLY === number);
  return word && (number > OF_A_REPLY ? `reply_${word}` : word);
}
