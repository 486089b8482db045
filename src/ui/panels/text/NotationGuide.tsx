import type { ReactNode } from 'react';

export const GUIDE: [code: string, meaning: string][] = [
  ['snare |--x---x-|', 'Cells share the bar. - rests'],
  ['snare |xXg5fd--|', 'Hit, accent, ghost, level 1 to 9, flam, double'],
  ['kick #--#--#-##-#--', 'No bar lines: sixteenths, looping on their own'],
  ['ride 1/8t x-xx--', 'Any step: 1/8t, 1/8., 1/20'],
  ['kick (x--)*5 x', 'A group, repeated'],
  ['a = x--x\nkick $a*3 xx--', 'A snippet'],
  ['clap E(5,16)', 'Five hits spread over sixteen steps'],
  ['hat x[v90 +12 50% 1:2 r3]', 'Velocity, nudge, chance, pass, roll'],
  ['snare x[R] x[L tune-2 cc74=20]', 'Sticking, and a hit’s own sound or controller value'],
  ['kit trap\n35 |x[F1]-x[Ab1 len480]x[C2 glide]|', 'Notes, lengths and glides make a drum pitched'],
  ['snare |-x-x|\n+played snare: 2=96+12', 'As played: step=velocity, and nudge'],
  ['hat |xxxx|\n+control 4: 1.1=90 1.3=0', 'A controller, by bar and beat'],
  ['meter 3+2+2/8\nkick |x--x-x-|', 'A grouped meter'],
  ['snare |-x-x|\nsnare every 4 |-xxx|', 'An alternate'],
  ['pattern A 7/8\nkick |x-x-x--|\nsong A x4', 'Patterns and a song'],
];

export function NotationGuide(): ReactNode {
  return (
    <details>
      <summary>How to write it</summary>
      <dl className="guide">
        {GUIDE.map(([code, meaning]) => (
          <div key={code}>
            <dt>
              <code>{code}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
