import type { TemplateElement } from './owner.js';

// The templates of Svelte, Vue 2 and Angular, as far as they name handlers. They are not HTML: Svelte's values have
// braces and no quotes, and an HTML parser would put `(ngModelChange)` into lower case.

const NOT_MARKUP = /<!--[\s\S]*?-->|<(script|style)(?=[\s>])[\s\S]*?<\/\1\s*>/g;
const ATTRIBUTE_NAME = /\s*([^\s=>{"'/]*)(=?)/y;
const BRACE_OR_STRING = /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

const EVENT = /^(?:@|v-on:|on:|\()([\w:-]+)|^on([a-zA-Z]+)$/;
const MODEL = /^(v-model\b|bind:(value|checked|group)$|\[\(\w+\)\]$)|\.sync$/;
/** A function that is handed to a child as a property, such as `:search="(text) => later(text)"`. */
const FUNCTION_VALUE = /^\s*(async\s*)?(\([^()]*\)|[\w$]+)\s*=>/;

/** The offset after the `}` that closes the `{` at `start`. */
function afterBraces(text: string, start: number): number {
  let depth = 0;
  BRACE_OR_STRING.lastIndex = start;
  for (let match = BRACE_OR_STRING.exec(text); match; match = BRACE_OR_STRING.exec(text)) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return BRACE_OR_STRING.lastIndex;
  }
  return text.length;
}

function afterValue(text: string, start: number): number {
  const opener = text.charAt(start);
  if (opener === '{') return afterBraces(text, start);
  if (opener === '"' || opener === "'") return text.indexOf(opener, start + 1) + 1 || text.length;
  return start + text.slice(start).search(/[\s>]|$/);
}

interface Attribute {
  readonly name: string;
  /** Without its quotes or braces. */
  readonly value: string;
  readonly isExpression: boolean;
}

function attributesFrom(text: string, start: number): Attribute[] {
  const attributes: Attribute[] = [];
  for (let at = start; at < text.length;) {
    ATTRIBUTE_NAME.lastIndex = at;
    const [head = '', name = '', equals] = ATTRIBUTE_NAME.exec(text) ?? [];
    const valueStart = at + head.length;
    const isShorthand = name === '' && text[valueStart] === '{';
    if (name === '' && !isShorthand) break;
    at = equals || isShorthand ? afterValue(text, valueStart) : valueStart;
    const unquoted = text.slice(valueStart, at).replace(/^(["'])([\s\S]*)\1$/, '$2');
    const value = unquoted.replace(/^\{([\s\S]*)\}$/, '$1');
    const isBound = /^(:|v-bind:|\[)/.test(name);
    attributes.push({
      name: isShorthand ? value : name,
      value: isBound ? unquoted : value,
      isExpression: isBound || value !== unquoted,
    });
  }
  return attributes;
}

function elementOf(tag: string, all: readonly Attribute[], holders: readonly string[]): TemplateElement {
  const attributes: Record<string, string> = {};
  const handlers: Record<string, string> = {};
  let [model, ref]: (string | undefined)[] = [];
  for (const { name, value, isExpression } of all) {
    const [, prefixed, plain] = EVENT.exec(name) ?? [];
    const event = prefixed ?? (isExpression ? plain : undefined);
    const isFunction = isExpression && (FUNCTION_VALUE.test(value) || holders.includes(value.trim()));
    if (MODEL.test(name)) model ??= value || name.replace('bind:', '');
    else if (name === 'bind:this') ref = value;
    else if (event !== undefined && value !== '') handlers[event] = value;
    else if (isFunction) handlers[name.replace(/^v-bind|[:[\]]/g, '')] = value;
    else if (!isExpression) attributes[name] = value;
  }
  return { tag, attributes, handlers, model, ref };
}

/** The elements that have a handler or a model. `holders` are the names of the file's wrappers. */
export function templateElements(text: string, holders: readonly string[]): TemplateElement[] {
  const markup = text.replace(NOT_MARKUP, '');
  return [...markup.matchAll(/<([a-zA-Z][\w:.-]*)(?=\s)/g)]
    .map(({ 0: opening, 1: tag = '', index }) =>
      elementOf(tag, attributesFrom(markup, index + opening.length), holders),
    )
    .filter(({ handlers, model, ref }) => (model ?? ref) !== undefined || Object.keys(handlers).length > 0);
}
