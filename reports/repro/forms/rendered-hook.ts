import { hasRole } from '../../../properties/repro/argument-source.js';
import { memberSource } from '../helper-import.js';
import { canImport, indented, needsPlayer, sharedSpecifier } from '../test-plan.js';
import { type Driver, FIRST_VALUE, runIfCalled, type WrapperPlan } from './driver.js';

/** The callback of one render. It tells the test whether it is stale when it runs. */
function renewedCallback({ callback, schedule: { settings, events } }: WrapperPlan): string {
  // With a dependency list, a call may keep the callback of the render in which it was made.
  const versions = events.flatMap(({ kind }, index) =>
    kind === 'call' ? 1 + events.slice(0, index).filter((each) => each.kind === 'render').length : [],
  );
  return `(call) => ${callback}(call, version < ${settings.callback === 'deps' ? `[${versions.join(', ')}][call - 1]` : 'latest'})`;
}

const callSource = ({ convention, callOn }: WrapperPlan, made: string, args: readonly string[]): string =>
  convention.form === 'hook'
    ? callOn(made, args)
    : `${memberSource(made, convention.members.setter ?? '')}(${args[0] ?? 'undefined'})`;

/** The statements of the component, of which the last gives what the test reads from `result.current`. */
function componentBody(plan: WrapperPlan, wait: string | undefined): string[] {
  const { convention, callback, schedule } = plan;
  const { callback: renewal, callsOnMount } = schedule.settings;
  const create = (given: object): string => plan.create({ wait, value: 'value', ...given }, true);
  const mountEffect = callsOnMount ? [`useEffect(() => { ${callSource(plan, 'made', ['1'])}; }, []);`] : [];
  if (convention.form === 'hook') {
    const fn = renewal === 'inline' || renewal === 'deps' ? renewedCallback(plan) : callback;
    const made = create({ fn, ...(renewal === 'deps' && { deps: 'version' }) });
    return callsOnMount ? [`const made = ${made};`, ...mountEffect, 'made'] : [made];
  }
  if (convention.form === 'effect hook') {
    const parameter = hasRole(convention, 'value') ? 'value' : '';
    return [
      `const effect = useCallback((${parameter}) => { ${runIfCalled(plan, 'value')} }, [value]);`,
      create({ fn: 'effect', deps: 'value' }),
    ];
  }
  return [
    `const made = ${create(convention.form === 'state hook' ? { value: FIRST_VALUE } : {})};`,
    `const shown = ${memberSource('made', convention.members.main)};`,
    `useLayoutEffect(() => { ${runIfCalled(plan, 'shown')} }, [shown]);`,
    ...mountEffect,
    'made',
  ];
}

/** A hook of React or Preact, with Testing Library's `renderHook`, or with a stand-in if the project lacks that. */
export function renderedHookDriver(plan: WrapperPlan): Driver {
  const { convention, schedule, runner, reproduction } = plan;
  const { form, framework = 'React' } = convention;
  const { strictMode, callback, wait, callsOnMount } = schedule.settings;
  const [first] = schedule.events;
  if (callsOnMount && (first?.kind !== 'call' || first.at > 0 || plan.lane > 0))
    needsPlayer('it mounts later');
  if (callsOnMount && strictMode && plan.finding.claim.kind !== 'delivered')
    needsPlayer('StrictMode repeats its first call');
  if (framework === 'Preact' && reproduction.imports.includes('react'))
    needsPlayer('Preact stands in for React');
  const changesWait = schedule.events.some(({ newWait }) => newWait > 0);
  if (changesWait && !hasRole(convention, 'wait')) needsPlayer('the wait is not given in milliseconds');
  const props = new Map<string, string>();
  if (form === 'value hook' || form === 'effect hook') props.set('value', FIRST_VALUE);
  if (callback === 'inline' || callback === 'deps') props.set('version', 'latest');
  if (changesWait) props.set('wait', `${wait}`);
  const propsSource = (): string =>
    props.size === 0 ? '' : `{ ${[...props].map((entry) => entry.join(': ')).join(', ')} }`;
  const options = [
    props.size > 0 && `initialProps: ${propsSource()}`,
    strictMode && 'wrapper: StrictMode',
  ].filter(Boolean);
  const [hook, body] = [plan.own('hook'), componentBody(plan, changesWait ? 'wait' : undefined)];
  const head = `const ${hook} = renderHook((${props.size === 0 ? '' : `{ ${[...props.keys()].join(', ')} }`}) =>`;
  const tail = `${options.length > 0 ? `, { ${options.join(', ')} }` : ''});`;
  const library = `@testing-library/${framework.toLowerCase()}`;
  const core = framework.toLowerCase();
  const hasLibrary = sharedSpecifier(plan, core) === core && canImport(plan, library);
  const made = `${hook}.result.current`;
  const rerender = (name: string, value: string): string => {
    if (props.has(name)) props.set(name, value);
    return `${hook}.rerender(${propsSource()})`;
  };
  return {
    imports: {
      [framework === 'React' ? 'react' : 'preact/hooks']: [
        'StrictMode',
        'useCallback',
        'useEffect',
        'useLayoutEffect',
      ].filter((name) => `${body}${tail}`.includes(name)),
      [hasLibrary ? library : `./render-hook${runner.extension}`]: ['act', 'renderHook'],
    },
    needsDom: true,
    setUp: [
      ...(props.has('version') && plan.lane === 0 ? ['let latest = 1;'] : []),
      ...(body.length === 1
        ? [`${head} ${body[0]}${tail}`]
        : [`${head} {`, ...indented(body.with(-1, `return ${body.at(-1)};`)), `}${tail}`]),
    ],
    made,
    makesFirstCall: callsOnMount,
    call: (args) =>
      props.has('value') ? rerender('value', args[0] ?? 'undefined') : callSource(plan, made, args),
    act: (statement) => (statement.includes('.rerender(') ? statement : `act(() => { ${statement} });`),
    render: (newWait) => `${newWait > 0 ? rerender('wait', `${newWait}`) : rerender('version', '++latest')};`,
    unmount: `${hook}.unmount();`,
  };
}
