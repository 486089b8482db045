import type { ReactNode } from 'react';
import { PracticeFields } from '../practice';

export default function PracticeTab(): ReactNode {
  return <PracticeFields />;
}
