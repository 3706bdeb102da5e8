/** Small pieces that several views use. */
import type { ComponentChildren, VNode } from 'preact';
import type { CslItem } from '../../src/csl.js';

/** Every link to an address from a page goes through here. What is not http or https stays text. */
export function WebLink({ href, children }: { href: string; children?: ComponentChildren }): VNode {
  if (!/^https?:\/\//i.test(href)) return <span>{children ?? href}</span>;
  return (
    <a href={href} target="_blank" rel="noopener noreferrer">
      {children ?? href}
    </a>
  );
}

export function WorkLink({ csl: { DOI, URL: url } }: { csl: CslItem }): VNode | null {
  if (!DOI) return url ? <WebLink href={url} /> : null;
  return <WebLink href={`https://doi.org/${DOI.replace(/[%#?\\]/g, encodeURIComponent)}`}>doi:{DOI}</WebLink>;
}

export function Problem({ message }: { message?: string }): VNode | null {
  if (!message) return null;
  return (
    <p class="problem" role="alert">
      {message}
    </p>
  );
}

interface PagerProps {
  offset: number;
  size: number;
  total: number;
  onMove(offset: number): void;
}

export function Pager({ offset, size, total, onMove }: PagerProps): VNode | null {
  if (total <= size && offset === 0) return null;
  return (
    <div class="row pager">
      <button disabled={offset === 0} onClick={() => onMove(Math.max(0, offset - size))}>
        Previous
      </button>
      <span class="quiet">
        {offset + 1}–{Math.min(total, offset + size)} of {total.toLocaleString('en')}
      </span>
      <button disabled={offset + size >= total} onClick={() => onMove(offset + size)}>
        Next
      </button>
    </div>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  /** Each value's name. */
  options: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

export function Choice<Value extends string>({ label, options, value, onChange }: ChoiceProps<Value>): VNode {
  return (
    <div class="choice" role="group" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <button key={option} aria-pressed={option === value} onClick={() => onChange(option)}>
          {options[option]}
        </button>
      ))}
    </div>
  );
}

export function Contexts({ sentences = [] }: { sentences?: readonly string[] }): VNode[] {
  return sentences.map((sentence, i) => (
    <blockquote key={i} dir="auto">
      {sentence}
    </blockquote>
  ));
}

/** Drawn, since not every font has arrows. */
export function ArrowKeys({ ways }: { ways: readonly ('left' | 'right' | 'up' | 'down')[] }): VNode[] {
  return ways.map((way) => <kbd key={way} class={`arrow ${way}`} role="img" aria-label={`${way} arrow`} />);
}
