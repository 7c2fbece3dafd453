import { styleText } from 'node:util';
import { type Badge, type Block, plain, type Table, type Text, type Tone } from '../documents/document.js';
import { visible, withoutCommands } from '../escape.js';

const WIDTH = 80;
const INDENT = '  ';
const COLOURS = { fail: 'red', warn: 'yellow', pass: 'green', skip: 'dim' } as const satisfies Record<
  Tone,
  string
>;

type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

const clean = (text: Text): string => visible(plain(text));

/** `first` starts the first line; the others are indented as far. */
export function wrap(text: string, first = '', hanging = ' '.repeat(first.length)): string[] {
  const lines: string[] = [];
  let line = first;
  let isEmpty = true;
  for (const word of text.split(' ')) {
    // At the start of a line, `::` would have to be escaped.
    if (!isEmpty && line.length + 1 + word.length > WIDTH && !word.startsWith('::')) {
      lines.push(line);
      [line, isEmpty] = [hanging, true];
    }
    line += isEmpty ? word : ` ${word}`;
    isEmpty = false;
  }
  return [...lines, line];
}

function badged(text: Text, badge: Badge | undefined, indent: string, paint: Paint): string[] {
  if (!badge) return wrap(clean(text), indent);
  const [first = '', ...rest] = wrap(clean(text), `${badge.label}  `);
  return [paint(COLOURS[badge.tone], badge.label) + first.slice(badge.label.length), ...rest];
}

function table({ header, rows }: Table): string[] {
  const cells = [header, ...rows].map((row) => row.map(clean));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const gap = widths.reduce((sum, width) => sum + width + 2, -2) <= WIDTH ? '  ' : ' ';
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join(gap)
      .trimEnd(),
  );
}

function linesOf(block: Block, paint: Paint): string[] {
  switch (block.type) {
    case 'heading':
      return badged(block.text, block.badge, '', paint).map((line) => paint('bold', line));
    case 'paragraph':
      return badged(block.text, block.badge, INDENT, paint);
    case 'line':
      return [
        `${block.badge ? `${paint(COLOURS[block.badge.tone], block.badge.label)}  ` : INDENT}${clean(block.text)}`,
      ];
    case 'fields': {
      const width = Math.max(...block.fields.map(([label]) => label.length)) + 2;
      return block.fields.flatMap(([label, text]) => wrap(clean(text), INDENT + label.padEnd(width)));
    }
    case 'list':
      return block.items.flatMap((item) => wrap(clean(item), `${INDENT}- `));
    case 'code':
      return block.lines.map((line) => (INDENT + INDENT + visible(line)).trimEnd());
    case 'command':
      return [`${INDENT}$ ${paint('cyan', visible(block.text))}`];
    case 'table':
      return table(block);
  }
}

/** Blocks that read as one thing get no empty line between them. */
function follows(block: Block, previous: Block): boolean {
  if (previous.type === 'heading')
    return block.type !== 'heading' && block.type !== 'table' && !('badge' in block && block.badge);
  if (block.type === 'line')
    return previous.type === 'line' || (previous.type === 'paragraph' && Boolean(previous.badge));
  if (block.type === 'command') return previous.type === 'fields';
  return (
    block.type === 'paragraph' && previous.type === 'paragraph' && Boolean(block.badge && previous.badge)
  );
}

export function toTerminal(blocks: readonly Block[], colour: boolean): string {
  const paint: Paint = (style, text) => (colour ? styleText(style, text, { validateStream: false }) : text);
  const lines = blocks.flatMap((block, index) => {
    const previous = blocks[index - 1];
    return [...(previous && !follows(block, previous) ? [''] : []), ...linesOf(block, paint)];
  });
  return `${withoutCommands(lines.join('\n'))}\n`;
}
