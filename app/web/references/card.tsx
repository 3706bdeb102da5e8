import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Token } from '../../../src/label/tokens.js';
import type { PageReference, Reference } from '../../../src/reference.js';
import { counted } from '../../counted.js';
import type { Opening } from '../editor/draft.js';
import { Contexts, WebLink, WorkLink } from '../parts.js';
import { percent } from '../words.js';
import { fieldOfKey } from '../fields.js';
import { LabelledText } from '../labelled-text.js';
import { RecordTable } from './record.js';

/** From a list, from a page, or from the store with its page's URL. */
export type ShownReference = Reference & Partial<PageReference> & { source?: string };

interface Props {
  reference: ShownReference;
  isCurrent: boolean;
  onEdit(opening: Opening): void;
  onTakeBack(): void;
  onRemove?(): void;
}

export const DOUBTFUL_BELOW = 0.8;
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

export function Card({ reference, isCurrent, onEdit, onTakeBack, onRemove }: Props): VNode {
  const { text, spans, csl, marker, contexts = [], source, correctionId } = reference;
  const textElement = useRef<HTMLParagraphElement>(null);
  const [open, setOpen] = useState<'record' | 'contexts'>();
  // Tab visits the buttons of one card, and the arrows go from card to card.
  const tabIndex = isCurrent ? 0 : -1;

  const onClick = (): void => {
    const at = selectionIn(textElement.current);
    if (!at || at.start === at.end) onEdit({ stretch: at && { start: at.start, end: at.start + 1 } });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const stretch = selectionIn(textElement.current);
    const label = stretch && stretch.start < stretch.end && fieldOfKey(event);
    if (label) onEdit({ stretch, label });
    else if (event.key === 'Enter') onEdit({});
    else if (event.key === 'Delete' && onRemove) onRemove();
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

  return (
    <article class="card" tabIndex={tabIndex} onKeyDown={onKeyDown}>
      <Confidence reference={reference} />
      <p class="reference" dir="auto" ref={textElement} onClick={onClick}>
        <LabelledText text={text} spans={spans} />
      </p>
      <div class="row details">
        {marker && <span class="quiet">{marker}</span>}
        {toggle('record', csl.type)}
        {contexts.length > 0 && toggle('contexts', `cited in ${counted(contexts.length, 'sentence')}`)}
        <WorkLink csl={csl} />
        {source && <WebLink href={source}>citing page</WebLink>}
        <span class="row actions">
          {correctionId && (
            <button class="link" tabIndex={tabIndex} onClick={onTakeBack}>
              Undo correction
            </button>
          )}
          <button class="link" tabIndex={tabIndex} onClick={() => onEdit({})}>
            Correct
          </button>
          {onRemove && (
            <button class="link" tabIndex={tabIndex} onClick={onRemove}>
              Remove
            </button>
          )}
        </span>
      </div>
      {open && (
        <div class="more">{open === 'record' ? <RecordTable csl={csl} /> : <Contexts sentences={contexts} />}</div>
      )}
    </article>
  );
}
