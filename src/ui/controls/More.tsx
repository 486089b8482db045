import type { ReactNode } from 'react';

/** Rare settings in a panel or a dialog, folded away until they are asked for. */
export function More({ label = 'More', children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <details className="more">
      <summary>{label}</summary>
      <div>{children}</div>
    </details>
  );
}
