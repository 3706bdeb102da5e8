/** How many items may be worked on at once, and how many may have been started and not yet yielded. */
export interface Window {
  working: number;
  /** More than `working`, or one slow item would stop all work until it is done. */
  held: number;
}

/** Runs `work` on several items at once, and yields the results in the items' order. `work` must not reject. */
export async function* mapInOrder<Item, Result>(
  items: AsyncIterable<Item>,
  window: Window,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const held: { result: Promise<Result>; isDone: boolean }[] = [];
  let working = 0;
  let wake = (): void => {};
  for await (const item of items) {
    const job = { result: work(item), isDone: false };
    held.push(job);
    working++;
    void job.result.then(() => {
      job.isDone = true;
      working--;
      wake();
    });
    while (held[0]?.isDone || working >= window.working || held.length >= window.held) {
      if (held[0].isDone) yield held.splice(0, 1)[0].result;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }
  while (held.length > 0) yield held.splice(0, 1)[0].result;
}

/** The first `count` items, and the whole stream again with those in it. */
export async function lookAhead<Item>(
  items: AsyncGenerator<Item>,
  count: number,
): Promise<{ first: Item[]; all: AsyncGenerator<Item> }> {
  const first: Item[] = [];
  while (first.length < count) {
    const next = await items.next();
    if (next.done) break;
    first.push(next.value);
  }
  async function* all(held: Item[]): AsyncGenerator<Item> {
    while (held.length > 0) yield* held.splice(0, 1);
    yield* items;
  }
  return { first, all: all([...first]) };
}
