// Decides what `localepack edit` opens in a folder, and where it starts a pack if there is none.
import { exists } from '../../../node/disk/files.js';
import { fs, path } from '../../../node/disk/node.js';
import { findPackageRoot } from '../../../node/disk/package-root.js';
import { readPackage } from '../../../node/packages/package.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { UsageFailure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';
import { createPack } from '../../packs/create.js';
import { consumerFolder } from '../../project/consumers.js';
import { isInSourceLanguage } from '../../project/bundle-file.js';
import { localesOf } from '../../project/locales.js';
import { isShipped, projectIn } from '../../project/shipped.js';
import { usesPack } from '../../project/usage.js';
import type { Unstarted } from '../api/workbench.js';

export interface NewPack extends Omit<Unstarted, 'start'> {
  /** Writes the pack, and gives its folder. */
  create(locale: Locale): string;
}

export interface Place {
  /** The folder of the package to edit, or the pack that is to be started. */
  pack: string | NewPack;
  /** The folder of the package that a pack translates, if that was named. */
  consumer: string | undefined;
  application: string;
}

export function findPlace(folder: string, given: string | undefined): Place {
  const root = findPackageRoot(folder);
  // A shipped product has no files to edit, so a pack is started for it.
  const isProduct =
    !given && exists(folder) && !readPackage(root ?? folder).manifest.provides.length && isShipped(folder);
  const named = isProduct ? folder : given;
  if (!named) {
    if (root) return { pack: root, consumer: undefined, application: root };
    throw new UsageFailure(
      `${shown(folder)} has no package.json. To start a pack there, name what to translate: localepack edit --consumer <package>`,
    );
  }
  const consumer = consumerFolder(named);
  const project = projectIn(consumer);
  const { application: product } = project;
  const application = root ?? consumer;
  const entries = exists(folder) ? fs.readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  if (entries.length && root === product.directory && folder === root && !product.builtIn)
    return { pack: root, consumer: undefined, application };
  if (!product.manifest.uses.length)
    throw new UsageFailure(
      `${product.name} has no "uses" under "localepack" in its package.json, so it takes no packs.`,
    );

  const isItsPack = (each: string): boolean =>
    exists(path.join(each, 'package.json')) && usesPack(product, readPackage(each));
  if (root && entries.length && readPackage(root).manifest.provides.length)
    return { pack: root, consumer, application };
  // In a folder that has other things, the pack has a folder of its own, as it does with `create`.
  const [earlier, ...others] = entries.map((name) => path.join(folder, name)).filter(isItsPack);
  if (others.length)
    throw new UsageFailure(
      `Name the pack to edit: ${[earlier!, ...others].map(shown).join(', ')}. For a new one, name an empty folder.`,
    );
  if (earlier) return { pack: earlier, consumer, application };

  const ownFolder = (locale: Locale): string =>
    path.join(folder, `${product.name.replace(/^@.*\//, '')}-locale-${locale}`.toLowerCase());
  const pack: NewPack = {
    product: product.name,
    sourceLanguage: product.manifest.rootLocale,
    locales: localesOf(project.filesFor(product).filter((file) => !isInSourceLanguage(file) && file.locale.language)),
    create: (locale) => createPack(locale, { consumer, out: entries.length ? ownFolder(locale) : folder }).directory,
  };
  return { pack, consumer, application };
}
