import type { ReactNode } from 'react';
import type { DrumMap } from '../../music/maps/DrumMap';
import { changeTo } from '../../music/maps/mapChanges';
import { routeOut } from '../../music/maps/routeOut';
import { useProject } from '../../store/project';
import { HearButton } from './HearButton';

/** Where a built-in map puts each drum of the project. */
export function KeyTable({ map }: { map: DrumMap }): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  const route = routeOut(map, { drums, patterns: [] });
  return (
    <table className="key-table">
      <thead>
        <tr>
          <th>Drum</th>
          <th>Note</th>
          <th>Channel</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {drums.map((drum) => (
          <tr key={drum.id}>
            <th scope="row">
              {drum.name} <small>{changeTo(drum, route)}</small>
            </th>
            <td>{route.keyOf(drum)?.note ?? '–'}</td>
            <td>{route.keyOf(drum)?.channel ?? '–'}</td>
            <td>
              <HearButton map={map} drum={drum} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
