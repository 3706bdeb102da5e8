import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { wordsIn } from '../../../src/learn/correct/relabel.js';
import { LabelledText } from '../labelled-text.js';
import { type Draft, movedTo, selected, spanAt, withFieldSelected } from './draft.js';

interface Props {
  draft: Draft;
  onStep(step: (draft: Draft) => Draft): void;
}

function wordUnder({ target }: Event): number | undefined {
  const word = (target as HTMLElement).dataset.word;
  return word === undefined ? undefined : Number(word);
}

/** The reference's words, to be selected by dragging, or by tapping the first and then the last. */
export function Words({ draft, onStep }: Props): VNode {
  const { text, words, spans } = draft;
  const { first, last } = selected(draft);
  const tapped = useRef<number | undefined>(undefined);

  const draw = (start: number, end: number): ComponentChildren => {
    const range = wordsIn(words, { start, end }) ?? { first: 0, last: -1 };
    const pieces: ComponentChildren[] = [];
    let at = start;
    const add = (to: number, word?: number): void => {
      if (to <= at) return;
      const isSelected = at >= words[first]?.start && to <= words[last].end;
      pieces.push(
        <span data-word={word} class={isSelected ? 'selected' : undefined}>
          {text.slice(at, to)}
        </span>,
      );
      at = to;
    };
    for (let word = range.first; word <= range.last; word++) {
      add(words[word].start);
      add(Math.min(end, words[word].end), word);
    }
    add(end);
    return pieces;
  };
  const onPointerDown = (event: PointerEvent): void => {
    const word = wordUnder(event);
    if (word === undefined) return;
    const isSecondTap = event.pointerType === 'touch' && tapped.current === first && first === last;
    tapped.current = isSecondTap ? undefined : word;
    onStep((now) => movedTo(now, word, event.shiftKey || isSecondTap));
  };
  const onPointerOver = (event: PointerEvent): void => {
    const word = wordUnder(event);
    if (word !== undefined && event.buttons === 1 && event.pointerType !== 'touch')
      onStep((now) => movedTo(now, word, true));
  };

  return (
    <>
      <p
        class="reference words"
        dir="auto"
        onPointerDown={onPointerDown}
        onPointerOver={onPointerOver}
        onDblClick={() => onStep(withFieldSelected)}
      >
        <LabelledText text={text} spans={spans} draw={draw} />
      </p>
      <p class="unseen" aria-live="polite">
        {text.slice(words[first]?.start, words[last]?.end)}: {spanAt(draft, first)?.label ?? 'no field'}
      </p>
    </>
  );
}
