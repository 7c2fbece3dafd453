import type { EditKind } from '../edit-kind.js';
import { isTypeScript, linesAt, replace } from '../layout.js';
import { hookPlaceFor, importingHooks } from '../react.js';

/** In React, `let timer` starts empty in each render. It becomes a ref. */
export const handleInRef: EditKind = {
  rules: ['remade'],
  candidates(site) {
    const { file, use, call } = site;
    const binding = use.inline && file.scopes.lookUp(use.holder, call);
    const id = binding?.ids[0];
    const declarator = id && file.scopes.parentOf(id);
    const declaration = declarator && file.scopes.parentOf(declarator);
    if (
      !binding ||
      !id ||
      declarator?.type !== 'VariableDeclarator' ||
      declaration?.type !== 'VariableDeclaration'
    )
      return [];
    if (declaration.declarations.length > 1 || hookPlaceFor(site, declaration) !== declaration) return [];
    const { prefix, edits } = importingHooks(file, ['useRef']);
    const first = declarator.init ? file.textOf(declarator.init) : 'undefined';
    const written = id.typeAnnotation
      ? file.textOf(id.typeAnnotation).replace(/^:\s*/, '')
      : 'ReturnType<typeof setTimeout>';
    const isWhole = !/^(null|undefined)$/.test(first) || written.includes(first);
    const type = isTypeScript(file) ? `<${written}${isWhole ? '' : ` | ${first}`}>` : '';
    const line = linesAt(file, 0, [`const ${use.holder} = ${prefix}useRef${type}(${first});`]);
    const reads = file.scopes.referencesOf(binding).filter((each) => each !== id);
    return [
      {
        text: `Keep ${use.holder} in a ref, which outlives the render.`,
        edits: [
          ...edits,
          replace(declaration, line),
          ...reads.map((each) => replace(each, `${use.holder}.current`)),
        ],
        declares: [use.holder],
      },
    ];
  },
};
