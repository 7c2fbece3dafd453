import { FLIPPED_ALIAS_KEYS, VISITOR_KEYS } from '@babel/types';
import { expect, test } from 'vitest';
import { parse } from './parse.js';
import { calledAtOnce, keyOf, namesIn, targetsOf, walk } from './tree.js';
import { CODE_KEYS } from './visitor-keys.js';

const expression = (text) => parse(`(${text})`, 'tsx').program.body[0].expression;

test("the table has each of Babel's visitor keys that can hold code, and no other", () => {
  const NOT_CODE =
    /^(\w*[tT]ype(Annotation|Parameters|Arguments)|returnType|predicate|variance|implements|mixins|directives|assertions|label|exported|exportsFilter|imported|quasis|closing\w+)$/;
  const NAMES =
    `MetaProperty PrivateName JSXAttribute.name JSXClosingElement JSXNamespacedName JSXMemberExpression.property
    TSEnumMember.id TSQualifiedName.right ImportAttribute ImportDeclaration.attributes ExportAllDeclaration.attributes
    ExportNamedDeclaration.attributes Directive`.split(/\s+/);
  const NEVER_PARSED = /^(File|(Parenthesized|Do|Module)Expression|Struct\w+)$/;
  const isType = (type) =>
    !(type in CODE_KEYS) && [...FLIPPED_ALIAS_KEYS.Flow, ...FLIPPED_ALIAS_KEYS.TypeScript].includes(type);
  const pairs = (table) => Object.entries(table).flatMap(([type, keys]) => keys.map((key) => [type, key]));
  const wanted = pairs(VISITOR_KEYS).filter(
    ([type, key]) =>
      !(NOT_CODE.test(key) || NEVER_PARSED.test(type) || isType(type)) &&
      !(NAMES.includes(type) || NAMES.includes(`${type}.${key}`)),
  );
  expect(pairs(CODE_KEYS).sort()).toEqual(wanted.sort());
  expect(FLIPPED_ALIAS_KEYS.Expression.filter(isType)).toEqual([]);
});

test.each([
  ['a.no[b]?.no(c, ...d)', 'a b c d'],
  ['{ no: a, [b]: c, d, no() { e; } }', 'a b c d e'],
  ['(a: No = b): No => c as No satisfies No', 'a b c'],
  ['class a<No> extends b<No> implements No { declare no: No; #no = c; no(no: No); }', 'a b c'],
  ['<A no={b}><no {...c} /><d.no /></A>', 'A b c d'],
  ['() => { no: for (;;) continue no; type No = no; new.target; }', ''],
])('a walk of %s meets the variables %s', (text, names) => {
  const met = [];
  walk(expression(text), (node) => (node.type.endsWith('Identifier') && met.push(node.name)) || undefined);
  expect(met.join(' ')).toBe(names);
});

test('names are read through casts and constant keys', () => {
  expect(namesIn(expression("(a as A)!.b?.['c'][`d`]"))).toEqual(['a', 'b', 'c', 'd']);
  expect(namesIn(expression('a[b].c'))).toEqual(['c']);
  expect(expression("{ a: 1, 'b': 1, [c]: 1, 4() {} }").properties.map(keyOf)).toEqual([
    'a',
    'b',
    undefined,
    '4',
  ]);
});

test('a pattern assigns to its variables and members, not to its keys or defaults', () => {
  const { left } = expression('{ no: [a, , b.c = no], ...d } = no');
  expect(targetsOf(left).map((target) => namesIn(target).join('.'))).toEqual(['a', 'b.c', 'd']);
});

test('a function that is called at once is seen with its arguments', () => {
  expect(calledAtOnce(expression('(function () {}).call(a, b)'))).toMatchObject({
    receiver: { name: 'a' },
    args: [{ name: 'b' }],
  });
  expect(calledAtOnce(expression('(function () {}).bind(a)'))).toBeUndefined();
});
