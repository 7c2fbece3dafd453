import { CannotJudgeError } from '../../../spec/errors.js';
import { drainMicrotasks, isDraining, throwLater } from '../microtasks.js';
import type { Component, Framework, PeerLoader, Root } from './framework.js';

/** A component on the user's own copy of a framework. Each method lets the framework finish before it returns. */
export class Mounted {
  private readonly root: Root;
  /** Collects what the framework catches during a render or the unmount, so that the method can throw it. */
  private errors: unknown[] | undefined;
  private hasRendered = false;
  private isUnmounted = false;

  constructor(
    private readonly framework: Framework,
    peer: PeerLoader,
    component: Omit<Component, 'onError'>,
  ) {
    const { name, packages } = framework;
    if (!peer(packages[0]))
      throw new CannotJudgeError(
        `It runs on your own ${name}, and there is none.\nInstall it: npm install --save-dev ${packages.join(' ')}`,
      );
    const onError = (error: unknown): unknown => this.errors?.push(error) ?? throwLater(error);
    this.root = framework.createRoot(peer, Object.assign({ onError }, component));
  }

  render(): void {
    if (this.isUnmounted || (this.hasRendered && this.framework.reactivity)) return;
    this.hasRendered = true;
    this.finish(() => this.root.render());
  }

  unmount(): void {
    if (this.isUnmounted) return;
    this.isUnmounted = true;
    this.finish(() => this.root.unmount());
  }

  /** Lets the framework finish what a call set off, as it would before the next event. */
  settle(): void {
    if (!isDraining()) drainMicrotasks();
  }

  private finish(work: () => void): void {
    const errors: unknown[] = [];
    this.errors = errors;
    try {
      work();
      this.settle();
    } finally {
      this.errors = undefined;
    }
    if (errors.length > 0) throw errors[0];
  }
}
