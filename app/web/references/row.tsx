import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Reference } from '../../../src/reference.js';
import type { Opening } from '../editor/draft.js';
import { Editor } from '../editor/editor.js';
import { setUnsaved } from '../editor/unsaved.js';
import { useAction } from '../hooks.js';
import { Card, type CardAction, type ShownReference } from './card.js';
import { correctionOf, deleteCorrection, type NewCorrection, saveCorrection } from './corrections.js';

export interface Entry {
  key: number | string;
  reference: ShownReference;
  /** It keeps its place, struck out, so that the removal can be undone. */
  isRemoved?: boolean;
}

export interface ListActions {
  /** Names the page or list that an entry stands in, for its correction. */
  docOf(entry: Entry): string | undefined;
  listBefore(entry: Entry): Promise<Reference[]>;
  /** Brings the entries up to date, after this one's correction has been made or taken back. */
  onCorrected(entry: Entry): Promise<void>;
  onRemove(entry: Entry, isRemoved: boolean): Promise<void> | void;
  /** Narrows the list to an entry's page. */
  onShowPage?(entry: Entry): void;
  /** The entries are corrections, so that to remove one is to take it back. */
  areCorrections?: boolean;
}

interface Props {
  entry: Entry;
  actions: ListActions;
  isTabStop: boolean;
  /** Set while it is open for correction. */
  opening?: Opening;
  onEdit(opening: Opening): void;
  /** `step` is how many entries on the focus should go. */
  onClose(step: number): void;
}

/** One entry, as a card or an editor. What is under way for it, or has failed, shows in either. */
export function Row({ entry, actions, isTabStop, opening, onEdit, onClose }: Props): VNode {
  const { reference, isRemoved = false } = entry;
  const { text } = reference;
  const { areCorrections, onShowPage } = actions;
  const [takenBack, setTakenBack] = useState<NewCorrection>();
  const { run, busy, error } = useAction();

  const correct = async (correction: NewCorrection): Promise<void> => {
    await saveCorrection(correction, actions.docOf(entry));
    await actions.onCorrected(entry);
  };
  if (opening && !isRemoved) {
    const save = async (edits: Omit<NewCorrection, 'text'>): Promise<void> => {
      await correct({ text, ...edits });
      setUnsaved(text, undefined);
      onClose(1);
    };
    return (
      <Editor
        reference={reference}
        opening={opening}
        listBefore={() => actions.listBefore(entry)}
        isSaving={busy}
        error={error}
        onSave={(read) => run(async () => save(read()))}
        onClose={() => onClose(0)}
      />
    );
  }

  const takeBack = async (): Promise<void> => {
    setTakenBack(correctionOf(reference));
    // Also after a failure: it may have been taken back elsewhere.
    await deleteCorrection(reference).finally(() => actions.onCorrected(entry));
  };
  const action = (title: string, work: () => Promise<void> | void): CardAction => ({
    title,
    run: () => busy || run(async () => work()),
  });
  const others = [
    onShowPage && { title: 'Its list', run: () => onShowPage(entry) },
    reference.correctionId && !areCorrections && action('Undo correction', takeBack),
    !reference.correctionId && takenBack && action('Redo correction', () => correct(takenBack)),
  ];
  const titles = areCorrections ? ['Delete', 'Undo'] : ['Remove', 'Put back'];
  return (
    <Card
      reference={reference}
      isTabStop={isTabStop}
      state={busy ? 'saving…' : isRemoved ? (areCorrections ? 'deleted' : 'removed') : undefined}
      error={error}
      actions={isRemoved ? [] : others.filter((one): one is CardAction => Boolean(one))}
      removal={action(titles[Number(isRemoved)], () => actions.onRemove(entry, !isRemoved))}
      onEdit={isRemoved ? undefined : onEdit}
    />
  );
}
