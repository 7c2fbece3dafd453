import { adapterFile, type HelperOrigin } from './adapter-file.js';

/** A form of helper that probing cannot call. It is refused by name, with an adapter to start from. */
export interface ForeignForm {
  /** Completes "It is …". */
  readonly name: string;
  /** Why probing cannot call it. */
  readonly why: string;
  /** Matches the helper's text. */
  readonly sign: RegExp;
  /** The body of the adapter's `create`. `helper` is the name that it is imported under. */
  create(helper: string, text: string): string;
}

const found = (pattern: RegExp, text: string, orElse: string): string => pattern.exec(text)?.[1] ?? orElse;

/** Known by a decorator, which only the file's text shows. They are refused before their framework is loaded. */
export const DECORATED_FORMS: readonly ForeignForm[] = [
  {
    name: 'an Angular directive',
    why: 'Angular sets its inputs and sends it events',
    sign: /^@(Directive|Component)\(/,
    create: (
      helper,
      text,
    ) => `// Correct the constructor's arguments, and the names of the input, the output and the listener.
const directive = new ${helper}();
directive.${found(/@Input\([^)]*\)\s*(?:public\s+)?(\w+)/, text, 'wait')} = wait;
directive.${found(/@Output\([^)]*\)\s*(?:public\s+|readonly\s+)*(\w+)/, text, 'output')}.subscribe((event) => callback(...event.args));
directive.ngOnInit?.();
const eventWith = (args) => Object.assign(new Event('click'), { args });
return { call: (...args) => void directive.${found(/@HostListener\([^)]*\)\s*(?:public\s+)?(\w+)/, text, 'onEvent')}(eventWith(args)) };`,
  },
  {
    name: 'an Angular pipe',
    why: "its value shows only through Angular's change detection",
    sign: /^@Pipe\(/,
    create: (helper) => `// Correct the constructor's arguments: this one stands for ChangeDetectorRef.
let latest;
const pipe = new ${helper}({ markForCheck: () => callback(...pipe.transform(latest, wait)) });
return { call: (...args) => void pipe.transform((latest = args), wait) };`,
  },
];

const parameter = (name: string): string => String.raw`\(?\s*${name}\b[^)=]*\)?`;

/** `(wait) => (store) => (next) => …`, and not the middleware itself. */
const isMiddlewareFactory = (text: string): boolean =>
  (text.slice(0, text.search(/(function\s*)?\(?\s*\bnext\b/)).match(/=>|\bfunction\b/g)?.length ?? 0) >= 2;

export const FOREIGN_FORMS: readonly ForeignForm[] = [
  {
    name: 'a Redux middleware',
    why: 'only you know which actions it limits',
    sign: new RegExp(
      String.raw`${parameter('next')}\s*(=>|\{)[\s\S]*?(=>|return|^|\s)\s*(function\s*)?${parameter('action')}\s*(=>|\{)`,
    ),
    create: (
      helper,
      text,
    ) => `// Correct this: how the middleware is made, and what marks an action as one to limit.
const store = { dispatch: (action) => dispatch(action), getState: () => ({}) };
const dispatch = ${helper}${isMiddlewareFactory(text) ? '(wait)' : ''}(store)((action) => callback(...action.payload));
const type = \`action \${Math.random()}\`;
return { call: (...payload) => void dispatch({ type, payload, meta: { ${helper}: wait } }) };`,
  },
  {
    name: 'an HTTP middleware',
    why: 'only you know what it reads from a request',
    sign: /\(\s*_?(req(uest)?\s*,\s*_?res(ponse)?|ctx|c)\s*,\s*next\s*\)/,
    create: (
      helper,
      text,
    ) => `// Correct this: how the middleware is made, and what it needs of a request and a response.
const middleware = ${helper}${/^[^(]*\(\s*_?(req|ctx|c\b)/.test(text) ? '' : '(wait)'};
const request = { ip: \`client \${Math.random()}\`, method: 'GET', url: '/', headers: {} };
const response = new Proxy({}, { get: () => () => response });
return { call: (...args) => void middleware(request, response, () => callback(...args)) };`,
  },
  {
    name: 'a saga',
    why: 'only its middleware can run it',
    sign: /^function\s*\*[\s\S]*\byield\b[^;]*\b(take|fork|race|delay)\w*\)?\(/,
    create: (
      helper,
    ) => `// Correct this: run ${helper} on your saga middleware, with a worker that calls callback(...action.payload).
const store = { dispatch: (action) => action };
return { call: (...payload) => void store.dispatch({ type: 'test', payload }) };`,
  },
  {
    name: 'a component',
    why: 'only you know which props it takes and what it renders',
    sign: /\bjsx[sD]?\w*\)?\(|\bReact\.createElement\(/,
    create: (
      helper,
    ) => `// Correct this: render ${helper} with the callback and the wait, and send it an event for each call.
return { call: (...args) => callback(...args) };`,
  },
  {
    name: 'an operator for a stream library other than RxJS',
    why: 'only that library can make the stream that it takes',
    sign: /^[^(]*\(\s*(obs|observable|stream\$?|source\$|signal)\s*,/,
    create: (
      helper,
    ) => `// Correct this: make a stream of your library that \`emit\` feeds, and subscribe to the result.
let emit;
const source = { subscribe: (listener) => (emit = listener) };
${helper}(source, wait).subscribe((args) => callback(...args));
return { call: (...args) => void emit(args) };`,
  },
  {
    name: 'a stream of bytes',
    why: 'its chunks may be split or joined, and cannot stand for calls',
    sign: /^(?![\s\S]*[oO]bjectMode)[\s\S]*(\bTransform\b|\b_transform\s*\()/,
    create: (
      helper,
    ) => `// Correct this: how the stream is made, and how a chunk that comes out is told from the others.
const calls = [];
const stream = new ${helper}(wait).on('data', (chunk) => callback(...calls[Number(chunk)]));
return { call: (...args) => void stream.write(\`\${calls.push(args) - 1}\`) };`,
  },
  {
    name: "a directive that holds back the element's other listeners",
    why: 'it is given no callback to run',
    sign: /^[^(]*\(\s*\$?el\b[\s\S]*(stopImmediatePropagation|\.disabled\s*=|pointerEvents)/,
    create: (
      helper,
    ) => `// Correct this: the binding, and the type of the event. Check it with --host browser.
const button = document.createElement('button');
(${helper}.mounted ?? ${helper}.inserted ?? ${helper})(button, { value: wait, modifiers: {} });
button.addEventListener('click', (event) => callback(...event.args));
return { call: (...args) => void button.dispatchEvent(Object.assign(new MouseEvent('click'), { args })) };`,
  },
];

/** The message for a helper that is one of `forms`. Undefined if it is none. */
export function foreignFormRefusal(
  forms: readonly ForeignForm[],
  helper: {
    readonly name: string;
    readonly text: string;
    readonly isDebounce: boolean;
    readonly origin?: HelperOrigin;
  },
): string | undefined {
  const form = forms.find(({ sign }) => sign.test(helper.text));
  if (!form) return undefined;
  const kind = helper.isDebounce ? 'debounce' : 'throttle';
  return `${helper.name} is ${form.name}, which needs an adapter: ${form.why}.

Save this as ${kind}.adapter.js, correct the marked part, and check that file instead:

${adapterFile(helper.origin, kind, form.create(kind, helper.text))}`;
}
