const DECLARATION = /\b(?:function\s*\*?\s*|(?:const|let|var)\s+)([A-Za-z_$][\w$]*)\s*[(=<:]/g;
const RESERVED =
  /^(await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|finally|for|function|if|implements|import|in|instanceof|interface|let|new|package|private|protected|public|return|static|super|switch|throw|try|typeof|var|void|while|with|yield|arguments|this|null|true|false)$/;

/**
 * Code to append to a file so that it hands over its top-level functions, for snippets that export nothing.
 * The pattern also catches inner names and words in comments; `typeof` makes those harmless.
 */
export function exposeLocals(source: string): string {
  const declared = [...source.matchAll(DECLARATION)].map(([, name]) => name as string);
  const names = [...new Set(['throttle', 'debounce', ...declared])].filter(
    (name) => !RESERVED.test(name) && !(name in globalThis),
  );
  return `\n;__locals({ ${names.map((name) => `${name}: typeof ${name} === 'function' && ${name}`).join(', ')} });`;
}
