import { Volume2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { audition } from '../../actions/play/player';
import { matchInstrument } from '../../actions/sounds/matchInstrument';
import { counted, listed } from '../../formats/words';
import { lentInstrumentFor } from '../../music/kits/kitInstrumentFor';
import { articulationById, ARTICULATIONS, type Articulation } from '../../music/maps/articulations';
import { articulationOf, createDrumFor } from '../../music/maps/drumArticulation';
import { VELOCITY } from '../../music/model/create';
import { BUILT_IN_SOUND, type KitInstrument, type SampledKit } from '../../music/model/sounds';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { SelectField, type Choice } from '../controls/SelectField';

function describe({ name, layers }: KitInstrument): string {
  const turns = Math.max(...layers.map(({ takes }) => takes.length));
  const depth = [
    layers.length > 1 && counted(layers.length, 'layer'),
    turns > 1 && counted(turns, 'round robin'),
  ].filter(Boolean);
  return depth.length > 0 ? `${name} · ${depth.join(', ')}` : name;
}

function Match({ kit, articulation }: { kit: SampledKit; articulation: Articulation }): ReactNode {
  const { id, name, family, gmKey } = articulation;
  const { [id]: match, ...others } = kit.matches;
  const standIn = lentInstrumentFor({ ...kit, matches: others }, articulation, gmKey);
  const choices: Choice<number | undefined>[] = [
    [undefined, `No match: ${standIn?.name ?? 'the built-in sound'} stands in`],
    ...kit.instruments.map((instrument, index) => [index, describe(instrument)] as const),
    [BUILT_IN_SOUND, 'The built-in sound'],
  ];
  const hear = (): void => audition(createDrumFor(`kit ${id}`, id, { output: 'sound' }), VELOCITY.normal);
  return (
    <li className={`${family} ${match === undefined ? 'unmatched' : ''}`}>
      <SelectField
        label={name}
        value={match}
        choices={choices}
        onChange={(index) => attempt(() => matchInstrument(kit, id, index).then(hear))}
      />
      <Button label={`Hear ${name}`} icon={Volume2} show="icon" className="quiet" onClick={hear} />
    </li>
  );
}

/** Which instrument plays for each drum, and what of the kit is not played at all. */
export function KitMatches({ kit }: { kit: SampledKit }): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  // A row stays while the dialog is open, even if its match is taken away.
  const [matchedAtFirst] = useState(kit.matches);
  const inProject = [...new Set(drums.map(articulationOf))].filter(
    ({ id, chokes }) => !chokes && articulationById(id),
  );
  const others = ARTICULATIONS.filter((other) => other.id in matchedAtFirst && !inProject.includes(other));
  const matched = new Set(Object.values(kit.matches));
  const spare = kit.instruments.filter((_, index) => !matched.has(index)).map(({ name }) => name);
  const unused = [
    ...(spare.length > 0 ? [`Matched to no drum, but there to be chosen above: ${listed(spare, 12)}.`] : []),
    ...kit.unused,
  ];
  const rowsOf = (articulations: Articulation[]): ReactNode => (
    <ul className="kit-matches">
      {articulations.map((articulation) => (
        <Match key={articulation.id} kit={kit} articulation={articulation} />
      ))}
    </ul>
  );
  return (
    <>
      <Group title="Matched by name: correct any that are wrong">
        {rowsOf(inProject)}
        {others.length > 0 && (
          <details className="kit-others">
            <summary>{counted(others.length, 'drum')} that this project does not have</summary>
            {rowsOf(others)}
          </details>
        )}
      </Group>
      {unused.length > 0 && (
        <Group title="Not used">
          <ul className="kit-unused aside">
            {unused.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        </Group>
      )}
    </>
  );
}
