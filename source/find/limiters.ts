import { LIMITER_NAME } from '../signature/limiter-names.js';
import { contains, isClass, isFunction } from '../syntax/tree.js';
import type { Definition } from './definitions.js';
import { hasMarkup, helperNameOf, keepsTime, MENTION } from './recognise.js';

// Rate limiters and job queues. Many things of such a name ask a database, so each is listed only if probing shows that it limits calls.

const NAME =
  /limiter|rate_?-?limit|bucket|quota|(sliding|fixed)_?window|(job|task|request|rate|api)\w*queue/i;
const CLOCK = /\b(set(Timeout|Interval)|Date|performance|hrtime)\b/;
/** Functions beside a limiter that read, reset or report its state. */
const ACCESSOR =
  /^_*(use[A-Z]|get|set|reset|clear|clean|record|log|format|parse|handle|on[A-Z])|(Error|Status|Info|Headers|Response)$/;

/** Whether a file is worth the parser. */
export const mayHoldLimiter = (text: string): boolean => NAME.test(text) && CLOCK.test(text);

function isLimiter(definition: Definition): boolean {
  const { node, value, names, depth, site } = definition;
  const name = helperNameOf(definition);
  const isOwnName = value === node && !(site.type === 'ExportDefaultDeclaration' && 'id' in node && node.id);
  const isNamed = isClass(node)
    ? LIMITER_NAME.test(name) || MENTION.test(name)
    : NAME.test(name) || (/queue/i.test(name) && MENTION.test(name));
  return (
    isOwnName &&
    isNamed &&
    depth === 0 &&
    (names.length === 1 || (names[0] === 'default' && names.length === 2)) &&
    !ACCESSOR.test(name) &&
    (isClass(node) || isFunction(node)) &&
    !hasMarkup(node) &&
    (keepsTime(definition, node) || definition.file.text.includes(`${name}.prototype`))
  );
}

/** Those that are not among the helpers `found` so far. A function that only uses a class of its file is left to that class. */
export function limitersAmong(
  definitions: readonly Definition[],
  found: readonly Definition[],
): Definition[] {
  const limiters = definitions.filter(
    (each) =>
      isLimiter(each) &&
      !found.some(
        ({ file, node }) => file === each.file && (contains(node, each.node) || contains(each.node, node)),
      ),
  );
  const classes = limiters.filter(({ node }) => isClass(node)).map(helperNameOf);
  return limiters.filter(
    ({ file, node }) => isClass(node) || !classes.some((name) => file.textOf(node).includes(`new ${name}`)),
  );
}
