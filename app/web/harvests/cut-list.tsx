import type { VNode } from 'preact';

/** The first few of `total` items, folded under a title. */
export function CutList({ title, total, children }: { title: string; total: number; children: VNode[] }): VNode | null {
  if (total === 0) return null;
  return (
    <details>
      <summary>{title}</summary>
      {children.length < total && (
        <p class="quiet">
          Only {children.length} of them are listed here. <code>refsift status --failures {total}</code> lists all.
        </p>
      )}
      {children}
    </details>
  );
}
