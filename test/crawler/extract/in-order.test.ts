import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { mapInOrder } from '../../../crawler/extract/in-order.js';
import { all } from '../../support/databases.js';

it('works on past a slow item, within both limits, and keeps the order', async () => {
  const numbers = Array.from({ length: 30 }, (_, i) => i);
  async function* items() {
    yield* numbers;
  }
  let [started, working, mostWorking, startedMeanwhile] = [0, 0, 0, 0];
  const results = mapInOrder(items(), { working: 3, held: 10 }, async (item) => {
    started++;
    mostWorking = Math.max(mostWorking, ++working);
    for (let turn = 0; turn < (item === 0 ? 50 : 1); turn++) await nextTurn();
    if (item === 0) startedMeanwhile = started;
    working--;
    return item;
  });
  expect(await all(results)).toEqual(numbers);
  expect({ mostWorking, startedMeanwhile }).toEqual({ mostWorking: 3, startedMeanwhile: 10 });
});
