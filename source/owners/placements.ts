import { stemOf } from '../files/place.js';
import { type Project, wordPattern } from '../uses/project.js';

/** How far before a tag a loop is looked for. */
const LOOK_BACK = 300;

/** Whether the project is seen to make an owner just once: as a page, with one `new`, or with one tag that no loop repeats. */
export function isPlacedOnce(project: Project, path: string, name: string): boolean {
  if (/[\\/](pages|views|layouts)[\\/][^\\/]+$/.test(path) || /^app$/i.test(name)) return true;
  // However many there are, only one is open at a time.
  if (/(dialog|modal)$/i.test(name)) return true;
  const kebab = [...name.replace(/[^a-z\d]/gi, '')].join('-?');
  const placement = new RegExp(`<${kebab}[\\s/>]|\\bnew ${wordPattern(name)}`, 'gi');
  const surroundings = [...project.texts.values()].flatMap((text) =>
    [...text.matchAll(placement)].map(({ index }) =>
      text.slice(Math.max(0, index - LOOK_BACK), text.indexOf('>', index)),
    ),
  );
  // A component that is imported and has no tag is given to a router.
  if (surroundings.length === 0)
    return [...project.texts].some(([each, text]) => each !== path && text.includes(`/${stemOf(path)}`));
  return surroundings.length === 1 && !/v-for|ngFor|#each|\.map\(/.test(surroundings[0] ?? '');
}
