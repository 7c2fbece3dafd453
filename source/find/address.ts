import type { Definition } from './definitions.js';

// An address is what follows the `#` of a target: the last names of a definition, and `~2` for the second such.

const endsWith = (names: readonly string[], ending: readonly string[]): boolean =>
  ending.every((name, index) => names.at(index - ending.length) === name);

const spoken = (names: readonly string[]): readonly string[] => {
  if (names[0] === 'Function') return names;
  const said = names.filter((name) => name !== 'prototype');
  return said[0] === 'default' && said.length > 1 ? said.slice(1) : said;
};

function matching(definitions: readonly Definition[], names: readonly string[]): Definition[] {
  const found = definitions.filter(
    (each) => endsWith(each.names, names) || endsWith(spoken(each.names), names),
  );
  if (found.length > 0 || names.length === 1) return found;
  // A wrapper gives its names at run time, as in `root.Lib = factory()`.
  const holders = names.slice(0, -1).filter((name) => name !== 'default');
  return matching(definitions, names.slice(-1)).filter(({ file }) =>
    holders.every((name) => file.text.includes(name)),
  );
}

/** The definitions that the names may mean, less those that only pass on another of them. */
function distinct(found: readonly Definition[]): Definition[] {
  return found.filter(
    (each) => found.find(({ node }) => node === each.node) === each || each.value === each.node,
  );
}

/** What an importer would get comes first, then what is outermost, then what is defined last. */
export function definitionAt(definitions: readonly Definition[], address: string): Definition | undefined {
  const [path = '', ordinal] = address.split('~');
  const names = path.split('.');
  const found = matching(definitions, names);
  if (ordinal !== undefined) return distinct(found)[Number(ordinal) - 1];
  const isExact = (each: Definition): boolean => spoken(each.names).length <= names.length;
  return found
    .filter((each) => path !== 'default' || each.names.length === 1)
    .sort(
      (a, b) =>
        Number(isExact(a)) - Number(isExact(b)) ||
        Number(a.isExported) - Number(b.isExported) ||
        b.depth - a.depth ||
        b.names.length - a.names.length,
    )
    .at(-1);
}

export function addressOf(definitions: readonly Definition[], definition: Definition): string {
  const names = spoken(
    definition.names.slice(definition.names.findLastIndex((name) => /[.~#]/.test(name)) + 1),
  );
  const path = names.join('.');
  if (definitionAt(definitions, path)?.node === definition.node) return path;
  return `${path}~${distinct(matching(definitions, names)).findIndex(({ node }) => node === definition.node) + 1}`;
}
