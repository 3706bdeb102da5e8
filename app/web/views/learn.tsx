import type { VNode } from 'preact';
import type { ModelsState } from '../../../crawler/service/parser-models.js';
import type { StoredCorrection } from '../../../crawler/store/read-corrections.js';
import type { AdaptedModel } from '../../../crawler/store/models.js';
import { FEWEST_CORRECTIONS } from '../../../src/learn/correct/limits.js';
import type { Reference } from '../../../src/reference.js';
import { counted } from '../../counted.js';
import { api } from '../api.js';
import { download } from '../files.js';
import { useAction, useApi } from '../hooks.js';
import { Problem } from '../parts.js';
import { corrected, correctionOf, deleteCorrection, saveCorrection } from '../references/corrections.js';
import { ReferenceList } from '../references/list.js';
import type { Entry } from '../references/row.js';
import { type Stretch, useStretch } from '../stretch.js';
import { localTime } from '../words.js';

type ListedCorrection = StoredCorrection & { reference: Reference; isDeleted?: boolean };

const PAGE_SIZE = 20;
const POLL_MS = 500;
const MEASURES = { words: 'Words labelled right', references: 'References wholly right' };

function Accuracy({ model: { before, after } }: { model: AdaptedModel }): VNode {
  const shown = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return (
    <table>
      <thead>
        <tr>
          <th>On corrections held out from training</th>
          <th>Before</th>
          <th>After</th>
        </tr>
      </thead>
      <tbody>
        {(['words', 'references'] as const).map((measure) => (
          <tr key={measure}>
            <td>{MEASURES[measure]}</td>
            <td>{shown(before[measure])}</td>
            <td class={after[measure] > before[measure] ? 'better' : after[measure] < before[measure] ? 'worse' : ''}>
              {shown(after[measure])}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Corrections({ stretch }: { stretch: Stretch<ListedCorrection> }): VNode {
  const { items = [], key, pager, replace } = stretch;
  const itemOf = (entry: Entry): ListedCorrection => items[items.findIndex(({ id }) => id === entry.key)];
  const refresh = async (entry: Entry): Promise<void> =>
    replace([{ ...itemOf(entry), reference: (await corrected([entry.reference]))[0] }]);
  const remove = async (entry: Entry, isDeleted: boolean): Promise<void> => {
    const { reference, doc } = itemOf(entry);
    await (isDeleted ? deleteCorrection(reference) : saveCorrection(correctionOf(reference), doc));
    replace([{ ...itemOf(entry), isDeleted }]);
  };
  return (
    <>
      <ReferenceList
        key={key}
        entries={items.map(({ id, reference, isDeleted }) => ({ key: id, reference, isRemoved: isDeleted }))}
        areCorrections
        docOf={(entry) => itemOf(entry).doc}
        listBefore={async () => []}
        onCorrected={refresh}
        onRemove={remove}
      />
      {pager}
    </>
  );
}

export function LearnView(): VNode {
  const corrections = useStretch<ListedCorrection>('corrections', {}, PAGE_SIZE);
  const state = useApi<ModelsState>('models', ({ adaptation }) => (adaptation.running ? POLL_MS : undefined));
  const action = useAction();
  if (!corrections.items || !state.data) return <Problem message={corrections.error ?? state.error} />;
  const total = corrections.total - corrections.items.filter(({ isDeleted }) => isDeleted).length;
  const { inUse, adaptation, models } = state.data;

  const adapt = (): void => action.run(() => api('models', 'POST').then(state.reload));
  const use = (id: number | null): void => action.run(() => api('models/in-use', 'PUT', { id }).then(state.reload));
  const lacking = FEWEST_CORRECTIONS - total;
  const status = adaptation.running
    ? 'Adapting… You can go on working meanwhile.'
    : lacking > 0
      ? `Correct ${counted(lacking, 'more reference')}, or mark them as right, and the parser can learn from them.`
      : `${inUse === null ? 'The base model' : `Adapted model ${inUse}`} is in use.`;

  return (
    <section>
      <div class="heading">
        <div class="grow">
          <h2>Learn from your corrections</h2>
          <p class="quiet" role="status">
            {status}
          </p>
        </div>
        <button class="primary" disabled={lacking > 0} aria-busy={adaptation.running} onClick={adapt}>
          Adapt the parser
        </button>
      </div>
      <Problem message={action.error ?? adaptation.error ?? state.error ?? corrections.error} />
      {adaptation.running && <progress aria-label="Adapting" />}
      {models.map((model) => (
        <article key={model.id} class="panel">
          <div class="row">
            <h3>Adapted model {model.id}</h3>
            {model.id === inUse && <span class="badge checked">in use</span>}
            <span class="quiet">
              {counted(model.corrections, 'correction')}, {localTime(model.createdAt)}
            </span>
          </div>
          <Accuracy model={model} />
          <div class="row">
            <button onClick={() => use(model.id === inUse ? null : model.id)}>
              {model.id === inUse ? 'Switch back to the base model' : 'Use this model'}
            </button>
            <button
              class="link"
              onClick={() => action.run(() => download(`models/${model.id}/file`, `adapted-${model.id}.model`))}
            >
              Download for --model
            </button>
          </div>
        </article>
      ))}
      <div class="heading">
        <h2 class="grow">{counted(total, 'correction')}</h2>
        <button disabled={total === 0} onClick={() => action.run(() => download('training-data', 'corrections.jsonl'))}>
          Download as training data
        </button>
      </div>
      <Corrections stretch={corrections} />
    </section>
  );
}
