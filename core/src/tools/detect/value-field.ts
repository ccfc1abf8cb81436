// Tells from a folder's files whether their messages are objects, and which field has the text.
import { groupBy } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone } from '../project/contents.js';
import { isVsCodeFile } from './vs-code.js';

/** FormatJS's field. Nobody would give an ordinary key this name. */
const UNMISTAKABLE = 'defaultMessage';

/** `message` is that of Chrome's extensions and of Docusaurus, and `string` that of Transifex. */
const FIELDS = [UNMISTAKABLE, 'message', 'string'];

/** What those tools and the translation platforms write beside a text. Any other name may be a text of its own. */
const METADATA = new Set(
  `description placeholders example meaning comment comments note notes context developer_comment character_limit
  maxLength id hash file start end line col origin`.split(/\s+/),
);

/** How one file reads if the objects that have some field are its messages. */
interface Evidence {
  objects: number;
  /** The objects that have metadata beside the text. */
  described: number;
  /** The objects that are inside others. */
  nested: number;
  /** The texts outside those objects. */
  flat: number;
  /** Some object has what may be another text, as in `error: { title, message }`. */
  wouldLoseText: boolean;
}

function evidenceIn(entries: Entry[], field: string): Evidence {
  const paths = entries.map(({ key, path = [key] }) => path);
  const idOf = (path: string[], steps: number): string => JSON.stringify(path.slice(0, steps));
  const owners = paths.filter((path) => path.length > 1 && path.at(-1) === field);
  const objects = new Set(owners.map((path) => idOf(path, -1)));
  const described = new Set<string>();
  let [flat, wouldLoseText] = [0, false];
  for (const path of paths) {
    const depth = objects.size ? path.findIndex((_, steps) => objects.has(idOf(path, steps))) : -1;
    if (depth < 0) flat++;
    else if (METADATA.has(path[depth]!)) described.add(idOf(path, depth));
    else if (path[depth] !== field) wouldLoseText = true;
  }
  const nested = owners.filter((path) => path.length > 2).length;
  return { objects: objects.size, described: described.size, nested, flat, wouldLoseText };
}

function isConvincing({ objects, described, nested, flat, wouldLoseText }: Evidence, field: string): boolean {
  if (field === UNMISTAKABLE) return objects > flat || !wouldLoseText;
  if (wouldLoseText) return false;
  // The tools that write `message` never nest, so `errors: { notFound: { message } }` is an ordinary key.
  if (field === 'message' && nested > 0 && described === 0) return false;
  return objects >= flat * 9 || (objects > flat && described === objects);
}

/** The `valueField` for some files, which were read without one. It is `undefined` if their keys are ordinary. */
export function detectValueField(files: BundleFile[]): string | undefined {
  // VS Code writes an object only for the texts that have a comment.
  const isCommented = (file: BundleFile): boolean => entriesOrNone(file).some(({ path }) => path?.[1] === 'comment');
  if (files.some((file) => isVsCodeFile(file.file) && isCommented(file))) return 'message';
  const families = [
    ...groupBy(
      files.filter(({ format }) => format.keepsNesting),
      ({ name }) => name,
    ).values(),
  ];
  return FIELDS.find((field) => {
    // Translations may be flat or partial, so each bundle is judged by the file that has the most objects.
    const fullest = families.map(
      (family) =>
        family
          .map((file) => evidenceIn(entriesOrNone(file), field))
          .sort((a, b) => b.objects - a.objects || b.flat - a.flat)[0]!,
    );
    const sum = (count: 'objects' | 'flat'): number => fullest.reduce((total, each) => total + each[count], 0);
    const withObjects = fullest.filter(({ objects }) => objects > 0);
    const isCommon = field === UNMISTAKABLE || sum('objects') > sum('flat') || withObjects.every(isFullyDescribed);
    return withObjects.length > 0 && isCommon && withObjects.every((each) => isConvincing(each, field));
  });
}

const isFullyDescribed = ({ objects, described }: Evidence): boolean => described === objects;
