/** Trains one linear SVM, in a process of its own: libsvm-js installs handlers that end its process silently. */
import { createRequire } from 'node:module';
import type { Problem, Solution } from './solver.js';

interface Svm {
  train(rows: number[][], labels: number[]): void;
  serializeModel(): string;
}

/** The linear kernel's decision function, `Σ coefficient · (vector · x) − rho`, as one weight vector. */
function collapse(model: string, dimensions: number): Solution {
  const [header, vectors] = model.split('\nSV\n');
  const sign = Number(/^label (\S+)/m.exec(header)?.[1]);
  const weights = new Array<number>(dimensions).fill(0);
  for (const line of vectors.trim().split('\n')) {
    const [coefficient, ...values] = line.trim().split(' ');
    for (const value of values) {
      const [index, amount] = value.split(':').map(Number);
      weights[index - 1] += sign * Number(coefficient) * amount;
    }
  }
  return { weights, bias: -sign * Number(/^rho (\S+)/m.exec(header)?.[1]) };
}

process.once('message', ({ rows, labels, cost }: Problem) => {
  // The WebAssembly build takes Node for a browser when it sees `fetch`.
  Reflect.deleteProperty(globalThis, 'fetch');
  const loading = createRequire(import.meta.url)('libsvm-js') as Promise<new (options: object) => Svm>;
  void loading.then((Libsvm) => {
    const svm = new Libsvm({ type: '0', kernel: '0', cost, tolerance: 0.01, cacheSize: 200, quiet: true });
    svm.train(rows, labels);
    process.send?.(collapse(svm.serializeModel(), rows[0].length), () => process.disconnect());
  });
});
