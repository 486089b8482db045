// The stored grooves, ready to search.
import { byGenre, BUILT_IN_GROOVES } from '../../grooves/builtIn';
import { grooveFrom, type Groove } from '../../grooves/groove';
import { messageOf } from '../../music/model/UserError';
import { notify } from '../../store/notices';
import { keepSummaries, type SummarisedRecord } from '../../store/storage/userGrooves';

/** Raise it when a `Groove` gains a field or its shape is worked out otherwise. Stored summaries are then made again. */
const SUMMARY_VERSION = 1;
/** Reading gives way to the page this often. */
const SLICE_MS = 25;

/** So that a groove is the same object however often the panel opens. */
const known = new WeakMap<SummarisedRecord, Groove | undefined>();

/** Reading thousands of texts takes seconds, so what was found in each is stored beside it. */
export function recordOf({ id, text, ...fields }: Groove): SummarisedRecord {
  return { id, text, summary: { version: SUMMARY_VERSION, fields } };
}

function grooveOf({ id, text, summary }: SummarisedRecord): Groove | undefined {
  if (summary?.version === SUMMARY_VERSION)
    return { id, text, ...(summary.fields as Omit<Groove, 'id' | 'text'>) };
  try {
    return grooveFrom(id, text, true);
  } catch (error) {
    const message = `One of your grooves is damaged and is not shown (${messageOf(error)}).`;
    notify({ topic: 'grooves', kind: 'error', message });
    return undefined;
  }
}

/** The user's own grooves, then the built-in ones, then those of datasets. */
export async function libraryOf(records: SummarisedRecord[]): Promise<Groove[]> {
  const summarised: SummarisedRecord[] = [];
  let sliceStartMs = performance.now();
  for (const record of records) {
    if (known.has(record)) continue;
    const groove = grooveOf(record);
    known.set(record, groove);
    if (groove && record.summary?.version !== SUMMARY_VERSION) summarised.push(recordOf(groove));
    if (performance.now() - sliceStartMs < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStartMs = performance.now();
  }
  // With no room for them, the texts are only read again next time.
  if (summarised.length > 0) keepSummaries(summarised).catch(() => undefined);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const stored = records.flatMap((record) => known.get(record) ?? []).sort((a, b) => compare(a.name, b.name));
  return [
    ...stored.filter(({ credit }) => !credit),
    ...BUILT_IN_GROOVES,
    ...stored.filter(({ credit }) => credit).sort(byGenre),
  ];
}
