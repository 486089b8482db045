import type { ReactNode } from 'react';
import { LiveStage } from '../../live';
import { PracticeBar } from '../../practice';
import { NoticeAnchor } from './Stage';

/** Patterns, parts, fills, mutes and pads, for playing by hand. */
export default function LiveView(): ReactNode {
  return (
    <>
      <LiveStage />
      <PracticeBar />
      <NoticeAnchor />
    </>
  );
}
