import { LIMITS, MAX_ALTERNATES } from '../../../music/model/limits';
import type { Scanner } from '../../scanning/Scanner';
import type { Layer, Rhythm } from './Rhythm';

/** A repeated rhythm as one long one. Its alt layers come round in each play, and each layer keeps its own clock. */
export function playedOut(scanner: Scanner, rhythm: Rhythm): Rhythm {
  const { segments, plays } = rhythm;
  if (plays === 1) return rhythm;
  if (segments * plays >= LIMITS.pass.max)
    scanner.fail(`expected fewer than ${LIMITS.pass.max} segments with the repeats`, 0);
  const repeated = (alternate: Layer['alternates'][number]): Layer['alternates'] => {
    const { firstPass, every } = alternate;
    const lastPass = Math.min(alternate.lastPass ?? segments, segments);
    const count = Math.max(0, Math.floor((lastPass - firstPass) / every) + 1);
    // Either a rule for each play or one for each of its segments will do, so the fewer are made.
    return Array.from({ length: Math.min(count, plays) }, (_, index) =>
      plays < count
        ? { ...alternate, firstPass: firstPass + index * segments, lastPass: lastPass + index * segments }
        : { ...alternate, firstPass: firstPass + index * every, lastPass: segments * plays, every: segments },
    );
  };
  const layers = rhythm.layers.map((layer) => ({ ...layer, alternates: layer.alternates.flatMap(repeated) }));
  const crowded = layers.find(({ alternates }) => alternates.length >= MAX_ALTERNATES);
  if (crowded) scanner.fail('expected fewer alt layers or fewer repeats on this layer', crowded.offset);
  return { ...rhythm, layers, segments: segments * plays, plays: 1 };
}
