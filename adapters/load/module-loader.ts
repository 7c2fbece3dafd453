const realSeconds = process.uptime.bind(process);

/** A search loads its module some hundred times, which at this pace would outlast any usual timeout. */
const SLOW_SECONDS = 2;

function timed<T>(work: () => T): [result: T, isSlow: boolean] {
  const startedAt = realSeconds();
  return [work(), realSeconds() - startedAt >= SLOW_SECONDS];
}

/** Evaluates a module anew for each `load`, unless that is slow. Then it gives the same one again. */
export class ModuleLoader<Module> {
  /** Known after the first `load`. */
  isKept: boolean | undefined;
  /** By the host's `setTimeout`, which the module may have captured. */
  private readonly kept = new Map<unknown, Module>();

  constructor(private readonly evaluate: () => Module) {}

  load(): Module {
    const host = globalThis.setTimeout;
    let [module, isSlow] = timed(() => this.kept.get(host) ?? this.evaluate());
    // The first load also starts the frameworks, and the machine may pause in it, so a second one decides.
    if (this.isKept === undefined && isSlow) [module, isSlow] = timed(this.evaluate);
    this.isKept ??= isSlow;
    if (this.isKept) this.kept.set(host, module);
    return module;
  }
}
