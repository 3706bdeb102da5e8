/** These functions run in the page, from their source text: they can use nothing outside their own bodies. */

export interface PageActivity {
  textLength: number;
  loaded: boolean;
}

/** What `window.refsiftWatch()` gives. */
export interface ScriptActivity {
  /** Short timers that have yet to fire, and may still add a list. */
  timers: number;
  /** Where a script first tried to send the reader. */
  leftFor?: string;
}

/**
 * Counts the page's timers, tells lazy loaders that all is in view, and stays put. It has to share the world of the
 * page's scripts, so it runs before them, and uses no global afterwards that they could replace.
 */
export function watchPage(): void {
  const LONGEST_DELAY_MS = 5000;
  /** A timer that keeps setting itself is an animation or a poll, and would be waited for without end. */
  const LONGEST_CHAIN = 8;
  const timers = new Set<number>();
  const { apply } = Reflect;
  const scrollTo = window.scrollTo.bind(window);
  let chain = 0;
  let leftFor: string | undefined;
  Object.defineProperty(window, 'refsiftWatch', { value: (): ScriptActivity => ({ timers: timers.size, leftFor }) });

  const counted = (set: Window['setTimeout'], firings: number): Window['setTimeout'] => {
    return (handler, delay = 0, ...rest: unknown[]) => {
      if (typeof handler !== 'function') return set(handler, delay, ...rest);
      const place = chain + 1;
      let left = firings;
      const id = set(() => {
        if (--left === 0) timers.delete(id);
        chain = place;
        try {
          apply(handler, window, rest);
        } finally {
          chain = 0;
        }
      }, delay);
      if (delay <= LONGEST_DELAY_MS && place <= LONGEST_CHAIN) timers.add(id);
      return id;
    };
  };
  const clear = window.clearTimeout.bind(window);
  const clearCounted = (id: number): void => {
    timers.delete(id);
    clear(id);
  };

  Object.assign(window, {
    setTimeout: counted(window.setTimeout.bind(window), 1),
    setInterval: counted(window.setInterval.bind(window), LONGEST_CHAIN),
    clearTimeout: clearCounted,
    clearInterval: clearCounted,
    IntersectionObserver: class extends IntersectionObserver {
      constructor(callback: IntersectionObserverCallback, options?: IntersectionObserverInit) {
        super(callback, { ...options, rootMargin: '1000000px' });
      }
    },
  });
  window.addEventListener('load', () => scrollTo(0, document.documentElement.scrollHeight));
  // An attempt to leave would end the parsing of the page, even though its request is refused.
  window.navigation?.addEventListener('navigate', (event) => {
    if (window !== window.top || event.destination.sameDocument) return;
    if (!event.formData) leftFor ??= event.destination.url;
    event.preventDefault();
  });
}

/** Lets a frame pass first, since lazy loaders and many frameworks act only then. */
export async function pageActivity(): Promise<PageActivity> {
  await new Promise((resolve) => requestAnimationFrame(resolve));
  return {
    textLength: document.body?.textContent?.length ?? 0,
    loaded: document.readyState === 'complete',
  };
}
