import type { ReactNode } from 'react';
import { displayed } from './displayed';

/** Controls that belong together, under a small heading. */
export function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="group">
      <legend>{displayed(title)}</legend>
      <div className="controls">{children}</div>
    </fieldset>
  );
}
