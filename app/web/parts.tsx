/** Small pieces that several views use. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { CslItem } from '../../src/csl.js';

interface LinkProps {
  href: string;
  tabIndex?: number;
  children?: ComponentChildren;
}

/** Every link to an address from a page goes through here. What is not http or https stays text. */
export function WebLink({ href, tabIndex, children }: LinkProps): VNode {
  if (!/^https?:\/\//i.test(href)) return <span>{children ?? href}</span>;
  return (
    <a href={href} tabIndex={tabIndex} target="_blank" rel="noopener noreferrer">
      {children ?? href}
    </a>
  );
}

export function WorkLink({ csl: { DOI, URL: url }, tabIndex }: { csl: CslItem; tabIndex?: number }): VNode | null {
  if (!DOI) return url ? <WebLink href={url} tabIndex={tabIndex} /> : null;
  return (
    <WebLink href={`https://doi.org/${DOI.replace(/[%#?\\]/g, encodeURIComponent)}`} tabIndex={tabIndex}>
      doi:{DOI}
    </WebLink>
  );
}

export function Problem({ message, isWarning }: { message?: string; isWarning?: boolean }): VNode | null {
  if (!message) return null;
  return (
    <p class={isWarning ? 'problem warning' : 'problem'} role="alert">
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
  // An address that was kept may lie past the end by now.
  useEffect(() => {
    if (offset > 0 && offset >= total) onMove(Math.max(0, Math.ceil(total / size) - 1) * size);
  }, [offset, total]);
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

interface SearchProps {
  label: string;
  placeholder: string;
  value: string;
  onSearch(words: string): void;
}

const TYPING_PAUSE_MS = 200;

export function Search({ label, placeholder, value, onSearch }: SearchProps): VNode {
  const [typed, setTyped] = useState(value);
  useLayoutEffect(() => setTyped(value), [value]);
  useLayoutEffect(() => {
    const timer = setTimeout(() => typed !== value && onSearch(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <input
      type="search"
      class="grow"
      aria-label={label}
      placeholder={placeholder}
      value={typed}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onBlur={() => typed !== value && onSearch(typed)}
    />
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
