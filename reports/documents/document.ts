export type Tone = 'fail' | 'warn' | 'pass' | 'skip';

/** A string is shown letter for letter. `rich` is the project's own text, in which backticks mark code. */
export type Text = string | { readonly rich: string };

export type Field = readonly [label: string, text: Text];

/** What the terminal and Markdown reports are both made of. */
export type Block =
  | { readonly type: 'heading'; readonly level: 1 | 2 | 3; readonly text: string; readonly badge?: Badge }
  | { readonly type: 'paragraph'; readonly text: Text; readonly badge?: Badge }
  /** Never wrapped, and set close to others of its kind. */
  | { readonly type: 'line'; readonly text: Text; readonly badge?: Badge }
  | { readonly type: 'fields'; readonly fields: readonly Field[] }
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
}

export const rich = (text: string): Text => ({ rich: text });

export const paragraph = (text: Text, badge?: Badge): Block => ({ type: 'paragraph', text, badge });

export const heading = (level: 1 | 2 | 3, text: string, badge?: Badge): Block => ({
  type: 'heading',
  level,
  text,
  badge,
});

export const BADGES = {
  fail: { tone: 'fail', label: 'FAIL' },
  warn: { tone: 'warn', label: 'WARN' },
  pass: { tone: 'pass', label: 'PASS' },
  skip: { tone: 'skip', label: 'NONE' },
} as const satisfies Record<Tone, Badge>;

// These give no block where there is nothing to show.

export const list = (items: readonly Text[]): Block[] => (items.length > 0 ? [{ type: 'list', items }] : []);

export const section = (title: string, items: readonly Text[]): Block[] =>
  items.length > 0 ? [heading(2, title), ...list(items)] : [];

export const fieldBlocks = (fields: readonly Field[]): Block[] =>
  fields.length > 0 ? [{ type: 'fields', fields }] : [];

/** With `isRich`, the text is the project's own. */
export const field = (label: string, text: string | undefined, isRich = false): Field[] =>
  text ? [[label, isRich ? rich(text) : text]] : [];

/** Sets a report's headings one level down, to stand within another. */
export const nested = (blocks: readonly Block[]): Block[] =>
  blocks.map((block) => (block.type === 'heading' ? { ...block, level: block.level === 1 ? 2 : 3 } : block));

export const plain = (text: Text): string => (typeof text === 'string' ? text : text.rich);
