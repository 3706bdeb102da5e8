/** State that outlasts a component, and some of it a reload. */
import { useLayoutEffect, useState } from 'preact/hooks';

export class Shared<Value> {
  private readonly listeners = new Set<(value: Value) => void>();

  constructor(public value: Value) {}

  update(change: (value: Value) => Value): void {
    this.value = change(this.value);
    for (const listener of this.listeners) listener(this.value);
  }

  /** Returns the function that ends the listening. */
  listen(listener: (value: Value) => void): () => void {
    this.listeners.add(listener);
    listener(this.value);
    return () => this.listeners.delete(listener);
  }
}

export function useShared<Value>(shared: Shared<Value>): Value {
  const [, setSeen] = useState(shared.value);
  useLayoutEffect(() => shared.listen(setSeen), [shared]);
  return shared.value;
}

/**
 * State that this browser tab keeps over a reload. If it is too large for that and `holdsWork`, the browser asks before
 * leaving. `key` ends in the version of the value's shape.
 */
export function kept<Value>(key: string, initial: Value, holdsWork: (value: Value) => boolean): Shared<Value> {
  const stored = sessionStorage.getItem(key);
  const shared = new Shared(stored === null ? initial : (JSON.parse(stored) as Value));
  const store = (event: Event): void => {
    try {
      sessionStorage.setItem(key, JSON.stringify(shared.value));
    } catch {
      sessionStorage.removeItem(key);
      if (holdsWork(shared.value)) event.preventDefault();
    }
  };
  addEventListener('beforeunload', store);
  // A phone may drop a hidden page without unloading it.
  document.addEventListener('visibilitychange', store);
  return shared;
}
