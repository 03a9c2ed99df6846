/** One typed event. */
export class Listeners<Args extends unknown[] = []> {
  // Replaced, never changed, so that a listener may leave during a call.
  private listeners: readonly ((...args: Args) => void)[] = [];

  /** Returns the function that removes the listener. */
  readonly add = (listener: (...args: Args) => void): (() => void) => {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  };

  get size(): number {
    return this.listeners.length;
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args);
  }
}
