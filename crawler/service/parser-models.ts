import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FEWEST_CORRECTIONS } from '../../src/learn/correct/limits.js';
import { messageOf, RefsiftError } from '../../src/errors.js';
import { allCorrections } from '../store/read-corrections.js';
import { type AdaptedModel, addModel, listModels, markInUse, modelContent, modelInUse } from '../store/models.js';
import type { Store } from '../store/store.js';
import type { Adapted, AdaptTask } from './adapt.worker.js';
import { Background, type BackgroundState } from './background.js';
import type { Workers } from './workers.js';

export interface ModelsState {
  /** The id of the adapted model that parses, or null for the base model. */
  inUse: number | null;
  adaptation: BackgroundState;
  models: AdaptedModel[];
}

/** The base parser, those adapted from it, and which of them is in use. */
export class ParserModels {
  private readonly adaptation = new Background<AdaptTask, Adapted>('dist/crawler/service/adapt.worker.js');
  private inUse: number | null = null;
  /** Threads load a model by its path, so stored ones are written here. */
  private folder: Promise<string> | undefined;
  private readonly files = new Map<number, Promise<string>>();

  constructor(
    private readonly store: Store,
    private readonly workers: Workers,
    /** The path of the base model. Default: the shipped one. */
    private readonly base: string | undefined,
  ) {
    workers.model = base;
  }

  /** Goes back to the model that was in use when the service last ran. */
  async resume(onWarning?: (message: string) => void): Promise<void> {
    const id = await modelInUse(this.store.db);
    if (id === undefined) return;
    await this.use(id).catch((error: unknown) => {
      onWarning?.(`adapted model ${id} is not used, so adapt again: ${messageOf(error)}`);
    });
  }

  async state(): Promise<ModelsState> {
    // Read first: a run that ends meanwhile has then stored its model.
    const adaptation = { ...this.adaptation.state };
    return { inUse: this.inUse, adaptation, models: await listModels(this.store.db) };
  }

  /** Starts adapting the base model to all corrections, unless that is under way. */
  async adapt(): Promise<void> {
    const references = await allCorrections(this.store.db);
    if (references.length < FEWEST_CORRECTIONS) {
      const counts = `${FEWEST_CORRECTIONS} corrections, and there are ${references.length}`;
      throw new RefsiftError('training-data', `adapting needs at least ${counts}`);
    }
    if (this.adaptation.state.running) return;
    this.adaptation.start(async (run) => {
      const { content, report } = await run({ base: this.base, references });
      await this.store.write((db) => addModel(db, content, report));
    });
  }

  /** Null stands for the base model. */
  async use(id: number | null): Promise<void> {
    const path = id === null ? this.base : await this.fileOf(id);
    await this.workers.run('labels', path);
    await this.store.write((db) => markInUse(db, id));
    this.workers.model = path;
    this.inUse = id;
  }

  async close(): Promise<void> {
    await this.adaptation.close();
    if (this.folder) await rm(await this.folder, { recursive: true, force: true });
  }

  private async fileOf(id: number): Promise<string> {
    const content = await modelContent(this.store.db, id);
    if (!content) throw new RefsiftError('usage', `there is no model ${id}`);
    const folder = await (this.folder ??= mkdtemp(join(tmpdir(), 'refsift-models-')));
    const path = join(folder, `${id}.model`);
    const file = this.files.get(id) ?? writeFile(path, content).then(() => path);
    this.files.set(id, file);
    return file.catch((error: unknown) => {
      this.files.delete(id);
      throw error;
    });
  }
}
