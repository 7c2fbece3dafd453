/** Shows control and direction characters as escapes, so that users' text cannot steer a terminal or break XML. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function visibleLines(text: string): string {
  return text.split('\n').map(visible).join('\n');
}

/** GitHub Actions runs a line of a log that starts with `::`, however far it is indented. */
export const withoutCommands = (lines: string): string => lines.replace(/^(\s*)::/gm, '$1\\u003a:');

/** For HTML and XML, in content and in attributes. */
export function markup(text: string): string {
  return visibleLines(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** For cmd.exe, which takes no single quotes. It expands `%NAME%` even in double ones, so each `%` is escaped outside them. */
export function cmdWord(text: string): string {
  // A quote is doubled, and so are the backslashes before one.
  const quoted = (part: string): string => `"${part.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
  return text.split('%').map(quoted).join('^%');
}

/** One word for this platform's shell. */
export function shellWord(text: string): string {
  if (/^[\w@./][\w@./#+:=-]*$/.test(text)) return text;
  if (/^[\w@./#+:=, -]+$/.test(text)) return `"${text}"`;
  return process.platform === 'win32' ? cmdWord(text) : `'${text.replaceAll("'", "'\\''")}'`;
}
