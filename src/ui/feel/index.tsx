import type { ReactNode } from 'react';
import { FeelFields } from './FeelFields';
import { VaryButtons } from './VaryButtons';

export function FeelAndVary(): ReactNode {
  return (
    <>
      <FeelFields />
      <VaryButtons />
    </>
  );
}
