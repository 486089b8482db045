import type { Meter, Pattern, Project } from '../../music/model/types';

/** A pattern or a groove on its way into the song. */
export interface Material {
  name: string;
  /** It ends the section that it lands on, in place of adding one. */
  isFill: boolean;
  /** The pattern, and the project that holds it. A groove can be fitted to a meter. */
  adopt(project: Project, meter?: Meter): [Project, Pattern];
}

/** A page cannot read what is being dragged until it is dropped, and the timeline must say what a drop will do. */
let dragged: Material | undefined;

export function draggedMaterial(): Material | undefined {
  return dragged;
}

/** The props that let an element be dragged into the timeline. */
export function draggableAs(material: () => Material): {
  draggable: true;
  onDragStart(event: { dataTransfer: DataTransfer }): void;
  onDragEnd(): void;
} {
  return {
    draggable: true,
    onDragStart({ dataTransfer }) {
      dragged = material();
      // Firefox starts no drag without data.
      dataTransfer.setData('application/x-stickwork-pattern', dragged.name);
      dataTransfer.effectAllowed = 'copy';
    },
    onDragEnd: () => void (dragged = undefined),
  };
}

export function patternMaterial(pattern: Pattern, isFill: boolean): Material {
  return { name: pattern.name, isFill, adopt: (project) => [project, pattern] };
}
