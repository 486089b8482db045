import * as v from 'valibot';
import { createDrumFor } from '../../music/maps/drumArticulation';
import { fromBase64, toBase64 } from '../../music/model/base64';
import { createDrum, createProject, DEFAULT_MASTER, DEFAULT_MIX } from '../../music/model/create';
import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { textOf } from '../ownText/textOf';
import { withText } from '../ownText/withText';
import { checkProject, parseJson } from '../project/projectFile';

const LINK_VERSION = 3;
/** Longer links are cut by many mail and chat programs. */
const MAX_LINK_CHARACTERS = 32_000;
const MAX_EXPANDED_BYTES = 2 ** 21;

const changes = v.record(v.string(), v.unknown());
/** What the notation does not say: changes to the master, and then to each drum's mix, choke group, output, pad and own kit. */
const extrasSchema = v.array(changes);

function changesFrom(usual: object, actual: object): object {
  return Object.fromEntries(
    Object.entries(actual).filter(([key, value]) => value !== (usual as Record<string, unknown>)[key]),
  );
}

async function pipe(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream,
  mostBytes: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough(through).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    if ((size += next.value.length) > mostBytes) return reader.cancel().then(() => undefined);
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** "#s3." and then, deflated and in base64url, a line of JSON and the project's notation. Samples are left out. */
export async function toFragment(project: Project): Promise<string> {
  const drums = project.drums.map(({ note, articulation, mix, chokeGroup, output, pad, ownKit }) =>
    changesFrom(
      {
        ...DEFAULT_MIX,
        ...(articulation === undefined ? createDrum('', note) : createDrumFor('', articulation, { note })),
      },
      { ...mix, chokeGroup, output, pad, ownKit },
    ),
  );
  const payload = new TextEncoder().encode(
    `${JSON.stringify([{ ...changesFrom(DEFAULT_MASTER, project.master), ownKit: project.ownKit }, ...drums])}\n${textOf(project, 'alone')}`,
  );
  const packed =
    payload.length <= MAX_EXPANDED_BYTES &&
    (await pipe(payload, new CompressionStream('deflate'), (MAX_LINK_CHARACTERS * 3) / 4));
  if (!packed)
    throw new UserError(
      `This project is too long for a link (over ${MAX_LINK_CHARACTERS.toLocaleString('en')} characters). Save it as a file and send that.`,
    );
  return `#s${LINK_VERSION}.${toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '')}`;
}

export async function fromFragment(fragment: string): Promise<Project> {
  const damaged = new UserError(
    'This link is cut short or damaged. Ask for it again, or for the project as a file.',
  );
  // Chat programs tend to take the full stop or bracket after a link along with it.
  const [, version, data = ''] = /^#s(\d+)\.([\w-]+)[.,;)]*$/.exec(fragment) ?? [];
  if (Number(version) > LINK_VERSION)
    throw new UserError(
      'This link is from a newer version of Stickwork. Reload to update, then open it again.',
    );
  let payload: Uint8Array | undefined;
  try {
    payload = await pipe(
      fromBase64(data.replaceAll('-', '+').replaceAll('_', '/')),
      new DecompressionStream('deflate'),
      MAX_EXPANDED_BYTES,
    );
  } catch {
    throw damaged;
  }
  if (!payload)
    throw new UserError(
      `This link expands to more than ${MAX_EXPANDED_BYTES / 2 ** 20} MB, which is the limit.`,
    );
  const text = new TextDecoder().decode(payload);
  const lineEnd = text.indexOf('\n');
  const extras = v.safeParse(extrasSchema, parseJson(text.slice(0, lineEnd), 'link'));
  if (!extras.success) throw damaged;
  const [{ ownKit, ...master } = {}, ...drumChanges] = extras.output;
  const project = withText(createProject({ patterns: [] }), text.slice(lineEnd + 1));
  const drums = project.drums.map((drum, index) => {
    const {
      chokeGroup = drum.chokeGroup,
      output = drum.output,
      pad,
      ownKit: drumKit,
      ...mix
    } = drumChanges[index] ?? {};
    return {
      ...drum,
      chokeGroup,
      output,
      ...(pad !== undefined && { pad }),
      ...(drumKit !== undefined && { ownKit: drumKit }),
      mix: { ...drum.mix, ...mix },
    };
  });
  return checkProject({
    ...project,
    ...(ownKit !== undefined && { ownKit }),
    drums,
    master: { ...project.master, ...master },
  });
}
