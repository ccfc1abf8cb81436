import { tagUseOf } from '../../portable/message/tag-use.js';
import { allParts, isArgument } from '../../portable/message/tree.js';
import { GENERATED } from '../output/generated.js';
import { quote } from '../output/literal.js';
import { argumentTypes } from './signatures.js';
import { messageOf, type TypedBundle, type TypedKey, typedKeysOf } from './typed-bundle.js';

const STRICT = '    strict: true;';

export const isStrict = (declared: string): boolean => declared.includes(STRICT);

/** A file without its `TypeSettings`, which the files of format 7 and before do not have. */
export const withoutSettings = (declared: string): string =>
  declared.replace(/ {2}interface TypeSettings \{[^}]*\}\n/, '');

/** The line that declares one key. */
export const lineOf = (typed: TypedKey, bundle: TypedBundle): string =>
  `      ${quote(typed.key)}: ${argumentTypes(typed, bundle)};`;

/** The text of a declaration file for some bundles. */
export function declarations(bundles: Map<string, TypedBundle>, strict: boolean): string {
  const members = [...bundles].flatMap(([baseName, bundle]) => [
    `    ${quote(baseName)}: {`,
    ...typedKeysOf(bundle).map((typed) => lineOf(typed, bundle)),
    '    };',
  ]);
  const tagged = [...bundles].flatMap(([baseName, bundle]) => {
    const lines = tagLines(bundle);
    return lines.length ? [`    ${quote(baseName)}: {`, ...lines, '    };'] : [];
  });
  return [
    GENERATED,
    "import 'localepack';",
    '',
    "declare module 'localepack' {",
    '  interface Bundles {',
    ...members,
    '  }',
    ...(tagged.length ? ['  interface BundleTags {', ...tagged, '  }'] : []),
    '  interface TypeSettings {',
    '    typedRequests: true;',
    ...(strict ? [STRICT] : []),
    '  }',
    '}',
    '',
  ].join('\n');
}

function tagLines(bundle: TypedBundle): string[] {
  return typedKeysOf(bundle).flatMap(({ key }) => {
    const message = messageOf(key, bundle);
    const argumentNames = new Set(allParts(message).flatMap((part) => (isArgument(part) ? part.name : [])));
    const names = Array.from(tagUseOf(message).paired, (name) => (argumentNames.has(name) ? `<${name}>` : name));
    return names.length ? `      ${quote(key)}: ${names.map(quote).join(' | ')};` : [];
  });
}
