import type { Random } from '../../src/random.js';

/** A whole number from `low` to `high`, both included. */
export function between(low: number, high: number, random: Random): number {
  return low + Math.floor(random() * (high - low + 1));
}

/** Like `between`, with small numbers the likeliest, as among volumes and pages. */
export function mostlySmall(low: number, high: number, random: Random): number {
  return low + Math.floor(random() * random() * (high - low + 1));
}

/** Earlier items are likelier, so that a list of habits can start with the common ones. */
export function favouringFirst<T>(items: readonly T[], random: Random): T {
  return items[Math.floor(random() ** 1.5 * items.length)];
}

export type Weights<K extends string> = Readonly<Partial<Record<K, number>>>;

export function weighted<K extends string>(weights: Weights<K>, random: Random): K {
  const entries = Object.entries(weights) as [K, number][];
  let rest = random() * entries.reduce((sum, [, weight]) => sum + weight, 0);
  return (entries.find(([, weight]) => (rest -= weight) < 0) ?? entries[0])[0];
}

/** Replaces each # with a digit and each % with a digit other than 0. */
export function withDigits(shape: string, random: Random): string {
  return shape.replace(/[#%]/g, (sign) => String(between(sign === '%' ? 1 : 0, 9, random)));
}
