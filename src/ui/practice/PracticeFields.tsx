import type { ReactNode } from 'react';
import { ClickFields } from './ClickFields';
import { PartFields } from './PartFields';
import { SpeedFields } from './SpeedFields';
import './fields.css';

export default function PracticeFields(): ReactNode {
  return (
    <section className="practice-fields inline-fields" aria-label="Practice settings">
      <SpeedFields />
      <PartFields />
      <ClickFields />
    </section>
  );
}
