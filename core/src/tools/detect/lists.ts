// go-i18n, and with it Mattermost, writes each language as a list of `{ "id": …, "translation": … }`. That is no bundle.
import { readFile } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import { isPlainObject } from '../../portable/base/values.js';
import { decode } from '../../portable/formats/decode.js';
import { localizedPaths } from '../../portable/naming/detect-layout.js';
import { Failure } from '../output/failure.js';
import { count, shown } from '../output/wording.js';

const KEY_FIELDS = ['id', 'key', 'term', 'name'];

/** The first item of a JSON file that is a list of objects. */
function firstItemOf(file: string): Record<string, unknown> | undefined {
  try {
    const bytes = readFile(file);
    if (!/^[^{]*\[/.test(Buffer.from(bytes.subarray(0, 100)).toString('latin1'))) return undefined;
    const [first] = JSON.parse(decode(bytes)) as unknown[];
    return isPlainObject(first) ? first : undefined;
  } catch {
    return undefined;
  }
}

/** Fails if most of a folder's translations are such lists, and says how to convert them. */
export function refuseLists(folder: string): void {
  const paths = localizedPaths(
    new ResourceFolder(folder, '.', false)
      .files()
      .filter((file) => file.endsWith('.json'))
      .sort(),
  );
  const lists = paths
    .map((each) => path.join(folder, each))
    .flatMap((file) => {
      const item = firstItemOf(file);
      return item ? { file, fields: Object.keys(item) } : [];
    });
  if (lists.length * 2 <= paths.length) return;
  const { file, fields } = lists[0]!;
  const key = KEY_FIELDS.find((each) => fields.includes(each)) ?? fields[0];
  const text =
    fields.find((each) => each !== key && /translation|message|text|value|definition|other/i.test(each)) ??
    fields.at(-1);
  const others = lists.length > 1 ? ` and ${count(lists.length - 1, 'other file')}` : '';
  throw new Failure(
    `${shown(file)}${others} cannot be used: each is a list of { "${key}": …, "${text}": … }, as go-i18n writes them, and localepack reads only objects of keys. ` +
      `Convert each file, for example with: jq 'map({(.${key}): .${text}}) | add'`,
  );
}
