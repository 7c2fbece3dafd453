import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type {
  CallExpression,
  Function as FunctionNode,
  Identifier,
  Node,
  ObjectExpression,
} from '@babel/types';
import { orUndefined } from '../../spec/errors.js';
import { allExports } from '../syntax/exports.js';
import { SourceFile } from '../syntax/source-file.js';
import { calleeName, isFunction, keyOf, nameOf, namesIn, resultsOf, unwrap } from '../syntax/tree.js';
import { type Disk, type Table, tableOf } from './disk.js';
import type { Lookup } from './lookup.js';

/** Bounds the work on constants and functions that refer to each other. */
const MOST_STEPS = 50_000;
const MOST_DEPTH = 60;

/** The values of parameters, by the identifier that declares each. */
type Arguments = ReadonlyMap<Node, unknown>;

/** A function of the configuration's own, as a value. */
class Closure {
  constructor(
    readonly file: ConfigFile,
    readonly node: FunctionNode,
    readonly outer: Arguments,
  ) {}
}

const isText = (value: unknown): value is string => typeof value === 'string';

export const memberOf = (value: unknown, key: string): unknown => {
  if (value instanceof URL)
    return key === 'pathname' ? fileURLToPath(value) : key === 'href' ? value : undefined;
  const table = value instanceof Closure ? {} : tableOf(value);
  return Object.hasOwn(table, key) ? table[key] : undefined;
};

/** What a configuration file says, worked out from its syntax tree. What only running could tell is `undefined`. */
export class ConfigFile {
  readonly folder: string;

  private constructor(
    readonly source: SourceFile,
    private readonly disk: Disk,
    private readonly lookup: Lookup,
    /** Stands for the working folder, also in the files that this one imports. */
    private readonly root: string,
    private readonly shared: {
      steps: number;
      depth: number;
      readonly files: Map<string, ConfigFile | undefined>;
    },
  ) {
    this.folder = dirname(source.path);
  }

  /** Undefined if it is not there, or does not parse. */
  static at(
    path: string,
    root: string,
    disk: Disk,
    lookup: Lookup,
    shared: ConfigFile['shared'] = { steps: 0, depth: 0, files: new Map() },
  ): ConfigFile | undefined {
    const text = disk.text(path);
    const source = text === undefined ? undefined : orUndefined(() => new SourceFile(path, text));
    return source && new ConfigFile(source, disk, lookup, root, shared);
  }

  valueAt(node: Node | null | undefined, given: Arguments = new Map()): unknown {
    const { shared } = this;
    if (!node || shared.steps++ > MOST_STEPS || shared.depth > MOST_DEPTH) return undefined;
    shared.depth++;
    // `new URL` and `fileURLToPath` throw on what is no URL.
    const value = orUndefined(() => this.evaluate(unwrap(node), given));
    shared.depth--;
    return value;
  }

  private evaluate(node: Node, given: Arguments): unknown {
    const valueAt = (part: Node | null | undefined): unknown => this.valueAt(part, given);
    if (isFunction(node)) return new Closure(this, node, given);
    switch (node.type) {
      case 'StringLiteral':
        return node.value;
      case 'RegExpLiteral':
        return new RegExp(node.pattern, node.flags);
      case 'TemplateLiteral': {
        const parts = node.quasis.flatMap(({ value, tail }, index) => [
          value.cooked,
          tail ? '' : valueAt(node.expressions[index]),
        ]);
        return parts.every(isText) ? parts.join('') : undefined;
      }
      case 'BinaryExpression': {
        const parts = node.operator === '+' ? [valueAt(node.left), valueAt(node.right)] : [undefined];
        return parts.every(isText) ? parts.join('') : undefined;
      }
      case 'LogicalExpression':
        return node.operator === '&&' ? undefined : (valueAt(node.left) ?? valueAt(node.right));
      case 'ArrayExpression':
        return this.listOf(node.elements, given);
      case 'ObjectExpression':
        return this.objectOf(node, given);
      case 'Identifier':
        return this.variableOf(node, given);
      case 'MetaProperty':
        return { url: pathToFileURL(this.source.path), dirname: this.folder, filename: this.source.path };
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return memberOf(valueAt(node.object), keyOf(node) ?? '');
      case 'NewExpression': {
        const [first, base] = this.listOf(node.arguments, given);
        if (calleeName(node) === 'RegExp') return isText(first) ? new RegExp(first) : undefined;
        if (calleeName(node) !== 'URL') return undefined;
        return first instanceof URL
          ? first
          : isText(first) && base instanceof URL
            ? new URL(first, base)
            : undefined;
      }
      case 'CallExpression':
        return this.resultOf(node, given);
      default:
        return undefined;
    }
  }

  private listOf(items: readonly (Node | null)[], given: Arguments): unknown[] {
    return items.flatMap((item) =>
      item?.type === 'SpreadElement' ? this.valueAt(item.argument, given) : [this.valueAt(item, given)],
    );
  }

  private objectOf({ properties }: ObjectExpression, given: Arguments): Table {
    return Object.fromEntries(
      properties.flatMap((part): [string, unknown][] => {
        if (part.type === 'SpreadElement') return Object.entries(tableOf(this.valueAt(part.argument, given)));
        const key = part.computed ? this.valueAt(part.key, given) : keyOf(part);
        return isText(key)
          ? [[key, this.valueAt(part.type === 'ObjectProperty' ? part.value : part, given)]]
          : [];
      }),
    );
  }

  private variableOf(id: Identifier, given: Arguments): unknown {
    const { scopes, path } = this.source;
    const declared = scopes.bindingOf(id)?.ids[0];
    if (declared) return given.has(declared) ? given.get(declared) : this.boundTo(declared, given);
    return id.name === '__dirname' ? this.folder : id.name === '__filename' ? path : undefined;
  }

  /** The value that a declaration gives to a name, or to a pattern. */
  private boundTo(target: Node, given: Arguments): unknown {
    const { scopes } = this.source;
    const site = scopes.parentOf(target);
    const outer = site && scopes.parentOf(site);
    if (site?.type === 'VariableDeclarator') return this.valueAt(site.init, given);
    if (site?.type === 'FunctionDeclaration' && site.id === target) return this.valueAt(site, given);
    if (site?.type === 'ObjectProperty' && outer)
      return memberOf(this.boundTo(outer, given), keyOf(site) ?? '');
    if (outer?.type !== 'ImportDeclaration') return undefined;
    const exported = this.exportsOf(outer.source.value);
    if (site?.type === 'ImportSpecifier') return memberOf(exported, nameOf(site.imported) ?? '');
    return site?.type === 'ImportDefaultSpecifier' ? (memberOf(exported, 'default') ?? exported) : exported;
  }

  /** Of a file beside the configuration, such as the `paths.js` of Create React App. */
  private exportsOf(specifier: unknown): unknown {
    const { disk, lookup, root, shared } = this;
    const path =
      isText(specifier) && specifier.startsWith('.') && lookup.fileAt(resolve(this.folder, specifier));
    if (!path) return undefined;
    if (!shared.files.has(path)) shared.files.set(path, ConfigFile.at(path, root, disk, lookup, shared));
    const file = shared.files.get(path);
    const values = Object.fromEntries(
      file ? allExports(file.source).map(({ name, node }) => [name, file.valueAt(node)]) : [],
    );
    return values[''] ?? values;
  }

  private resultOf(call: CallExpression, given: Arguments): unknown {
    const values = this.listOf(call.arguments, given);
    const [first] = values;
    const callee = this.valueAt(call.callee, given);
    if (callee instanceof Closure) {
      const bound = new Map(callee.outer);
      for (const [index, parameter] of callee.node.params.entries())
        if (parameter.type === 'RestElement') bound.set(parameter.argument, values.slice(index));
        else if (parameter.type === 'AssignmentPattern')
          bound.set(
            parameter.left,
            index < values.length ? values[index] : callee.file.valueAt(parameter.right, bound),
          );
        else bound.set(parameter, values[index]);
      const [result, other] = resultsOf(callee.node);
      return other ? undefined : callee.file.valueAt(result, bound);
    }
    const name = namesIn(call.callee).join('.');
    if (name === 'require') return this.exportsOf(first);
    if (name === 'Object.assign') return Object.assign({}, ...values.map(tableOf));
    if (name === 'require.resolve')
      return isText(first) && first.startsWith('.') ? resolve(this.folder, first) : first;
    if (calleeName(call) === 'fileURLToPath') return first instanceof URL ? fileURLToPath(first) : undefined;
    if (!values.every(isText)) return undefined;
    switch (calleeName(call)) {
      case 'resolve':
        return resolve(this.root, ...values);
      case 'join':
        return values.length > 0 ? join(...values) : undefined;
      case 'dirname':
        return values[0] && dirname(values[0]);
      case 'cwd':
        return this.root;
      case 'normalize':
      case 'normalizePath':
      case 'realpathSync':
        return first;
      default:
        return undefined;
    }
  }
}
