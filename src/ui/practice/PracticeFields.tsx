import type { ReactNode } from 'react';
import { ClickFields } from './ClickFields';
import { PartFields } from './PartFields';
import { SpeedFields } from './SpeedFields';
import './fields.css';

export default function PracticeFields(): ReactNode {
  return (
    <div className="practice-fields inline-fields">
      <SpeedFields />
      <PartFields />
      <ClickFields />
    </div>
  );
}
