import type { Badge, Block, Text } from '../documents/document.js';
import { visible, withoutCommands } from '../escape.js';

/** Puts a bare `#2` into a code span, and leaves spans and links as they are. */
const withoutIssueLinks = (markdown: string): string =>
  markdown.replace(/`[^`]*`|\]\([^)]*\)|(!?\d*#\d+)/g, (whole, bare?: string) =>
    bare ? `\`${bare}\`` : whole,
  );

function inline(text: Text): string {
  if (typeof text !== 'string') return withoutIssueLinks(text.rich);
  return (
    visible(text)
      .replace(/[\\`*_[\]<>|~&$!]|^[-+#=]/g, '\\$&')
      .replace(/^(\d+)([.)])(?!\S)/, '$1\\$2')
      // Code spans keep forges from linking "#2" to an issue, "@name" to a person, or an address to a site.
      .replace(/\d*#\d+|@[\w/-]+|\b(?:https?:\/\/|www\.)[\w./-]*/g, (word) =>
        word.includes('\\') ? word : `\`${word}\``,
      )
      .replaceAll('``', '`<!---->`')
  );
}

const labelled = (text: Text, badge: Badge | undefined): string =>
  badge ? `**${badge.label}** ${inline(text)}` : inline(text);

function fenced(lines: readonly string[], language: string): string {
  const body = lines.map(visible).join('\n');
  const fence = '`'.repeat(Math.max(2, ...(body.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${body}\n${fence}`;
}

function cell(text: Text): string {
  return typeof text === 'string' ? inline(text) : inline(text).replaceAll('|', '\\|');
}

function blockOf(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `${'#'.repeat(block.level)} ${labelled(block.text, block.badge)}`;
    case 'line':
    case 'paragraph':
      return labelled(block.text, block.badge);
    case 'fields':
      return block.fields.map(([label, text]) => `- **${label}:** ${inline(text)}`).join('\n');
    case 'list':
      return block.items.map((item) => `- ${inline(item)}`).join('\n');
    case 'code':
      return fenced(block.lines, 'text');
    case 'command':
      return fenced([block.text], 'sh');
    case 'table':
      return [
        block.header.map(cell),
        block.header.map(() => '---'),
        ...block.rows.map((row) => row.map(cell)),
      ]
        .map((row) => `| ${row.join(' | ')} |`)
        .join('\n');
  }
}

export function toMarkdown(blocks: readonly Block[]): string {
  return `${withoutCommands(blocks.map(blockOf).join('\n\n'))}\n`;
}
