export type Tone = 'fail' | 'warn' | 'pass' | 'skip';

/** A string is shown letter for letter. `rich` is the project's own text, in which backticks mark code. */
export type Text = string | { readonly rich: string };

/** What the terminal and Markdown reports are both made of. */
export type Block =
  | { readonly type: 'heading'; readonly level: 1 | 2 | 3; readonly text: string; readonly badge?: Badge }
  | { readonly type: 'paragraph'; readonly text: Text; readonly badge?: Badge }
  /** Never wrapped, and set close to others of its kind. */
  | { readonly type: 'line'; readonly text: Text; readonly badge?: Badge }
  | { readonly type: 'fields'; readonly fields: readonly (readonly [label: string, text: Text])[] }
  | { readonly type: 'list'; readonly items: readonly Text[] }
  | { readonly type: 'code'; readonly lines: readonly string[] }
  /** Never wrapped, so that it can be copied. */
  | { readonly type: 'command'; readonly text: string }
  | Table;

export interface Badge {
  readonly tone: Tone;
  readonly label: string;
}

export interface Table {
  readonly type: 'table';
  readonly header: readonly string[];
  readonly rows: readonly (readonly Text[])[];
  /** Cells of one character under long headings, which a terminal sets out as stairs. */
  readonly isMatrix?: true;
}

export const rich = (text: string): Text => ({ rich: text });

export const paragraph = (text: Text, badge?: Badge): Block => ({ type: 'paragraph', text, badge });

export const heading = (level: 1 | 2 | 3, text: string, badge?: Badge): Block => ({
  type: 'heading',
  level,
  text,
  badge,
});

export const plain = (text: Text): string => (typeof text === 'string' ? text : text.rich);
