import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { joinPresent } from '../../../src/csl-values.js';
import type { Token } from '../../../src/label/tokens.js';
import { DOUBTFUL_BELOW } from '../../../src/learn/correct/limits.js';
import { TYPE_NAMES } from '../../../src/learn/correct/values.js';
import type { PageReference, Reference } from '../../../src/reference.js';
import { counted } from '../../counted.js';
import type { Opening } from '../editor/draft.js';
import { unsaved, unsavedEdits } from '../editor/unsaved.js';
import { Contexts, Problem, WebLink, WorkLink } from '../parts.js';
import { useShared } from '../shared.js';
import { percent } from '../words.js';
import { fieldOfKey } from '../fields.js';
import { LabelledText } from '../labelled-text.js';
import { NoteCitations, RecordTable } from './record.js';

/** From a list, from a page, or from the store with its page's URL. */
export type ShownReference = Reference & Partial<PageReference> & { source?: string };

export interface CardAction {
  title: string;
  run(): void;
}

interface Props {
  reference: ShownReference;
  /** Tab visits the buttons of one card, and the arrows go from card to card. */
  isTabStop: boolean;
  /** Shown in place of its confidence. */
  state?: string;
  error?: string;
  actions: readonly CardAction[];
  /** Removes it, or puts it back. */
  removal: CardAction;
  /** Missing while it is removed. */
  onEdit?(opening: Opening): void;
}

const POOR_BELOW = 0.5;

/** What the browser has selected within `element`, as offsets into its text. */
function selectionIn(element: Element | null): Token | undefined {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (!element || !range || !element.contains(range.startContainer)) return undefined;
  const before = new Range();
  before.setStart(element, 0);
  before.setEnd(range.startContainer, range.startOffset);
  const start = before.toString().length;
  return { start, end: start + range.toString().length };
}

function Confidence({ reference: { confidence, correctionId } }: { reference: Reference }): VNode {
  if (correctionId) return <span class="badge checked">checked</span>;
  const level = confidence < POOR_BELOW ? 'poor' : confidence < DOUBTFUL_BELOW ? 'doubtful' : 'sure';
  return (
    <span class={`badge ${level}`} title="The chance that the whole record is right">
      {percent(confidence)}
    </span>
  );
}

export function Card({ reference, isTabStop, state, error, actions, removal, onEdit }: Props): VNode {
  const { text, csl, marker, section, locator, contexts = [], mentions = [], source } = reference;
  const element = useRef<HTMLElement>(null);
  const textElement = useRef<HTMLParagraphElement>(null);
  const [open, setOpen] = useState<'record' | 'contexts' | 'mentions'>();
  useShared(unsaved);
  const draft = onEdit && unsavedEdits(text);
  const badge = state ?? (draft && 'unsaved');
  const tabIndex = isTabStop ? 0 : -1;

  const onClick = (): void => {
    const at = selectionIn(textElement.current);
    if (!at || at.start === at.end) onEdit?.({ stretch: at && { start: at.start, end: at.start + 1 } });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.repeat) return;
    const stretch = selectionIn(textElement.current);
    const label = stretch && stretch.start < stretch.end && fieldOfKey(event);
    if (label && onEdit) onEdit({ stretch, label });
    else if (event.key === 'Enter' && onEdit) onEdit({});
    else if (event.key === (onEdit ? 'Delete' : 'Enter')) removal.run();
    else return;
    event.preventDefault();
  };
  const toggle = (part: typeof open, title: string): VNode => (
    <button
      class="link"
      tabIndex={tabIndex}
      aria-expanded={open === part}
      onClick={() => setOpen(open === part ? undefined : part)}
    >
      {title}
    </button>
  );
  const press = ({ run }: CardAction): void => {
    // The button may be gone afterwards.
    element.current?.focus({ preventScroll: true });
    run();
  };
  const editing = onEdit ? [{ title: draft ? 'Resume' : 'Correct', run: () => onEdit({}) }] : [];

  return (
    <article class={onEdit ? 'card' : 'card removed'} tabIndex={tabIndex} ref={element} onKeyDown={onKeyDown}>
      {badge ? <span class={state ? 'badge' : 'badge doubtful'}>{badge}</span> : <Confidence reference={reference} />}
      <p class="reference" dir="auto" ref={textElement} onClick={onClick}>
        <LabelledText text={text} spans={(draft ?? reference).spans} />
      </p>
      <div class="row details">
        {(section || marker) && <span class="quiet">{joinPresent([section, marker], ' · ')}</span>}
        {locator && <span class="quiet">at {locator}</span>}
        {toggle('record', TYPE_NAMES[csl.type])}
        {contexts.length > 0 && toggle('contexts', `cited in ${counted(contexts.length, 'sentence')}`)}
        {mentions.length > 0 && toggle('mentions', counted(mentions.length, 'mention'))}
        <WorkLink csl={csl} tabIndex={tabIndex} />
        {source && (
          <WebLink href={source} tabIndex={tabIndex}>
            citing page
          </WebLink>
        )}
        <span class="row actions">
          {[...actions, ...editing, removal].map((action) => (
            <button key={action.title} class="link" tabIndex={tabIndex} onClick={() => press(action)}>
              {action.title}
            </button>
          ))}
        </span>
      </div>
      {(open ?? error) && (
        <div class="more">
          <Problem message={error} />
          {open === 'record' && <RecordTable reference={reference} />}
          {open === 'contexts' && <Contexts sentences={contexts} />}
          {open === 'mentions' && <NoteCitations citations={mentions} />}
        </div>
      )}
    </article>
  );
}
