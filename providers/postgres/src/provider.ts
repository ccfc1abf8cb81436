import type { LoaderLink, Locale, ResourceBundleProvider } from 'localepack';
import { type Database, pg, POOL_TOKEN, seenByLoaders, URL_VARIABLE } from './database.js';
import { Mirror } from './mirror.js';
import type { Replacements } from './terms.js';

/** All loaders share this error object, so that each warning handler gets it only once. */
const NOT_SET_UP = new Error(
  `No overrides are served. Set ${URL_VARIABLE}, or register a pg pool in the tsyringe container`,
);

/** Serves the overrides and the terms from memory, so that no lookup waits for the database. */
export default class PostgresOverrides implements ResourceBundleProvider {
  #mirror: Mirror | undefined;

  attachLoader(link: LoaderLink): Promise<void> | undefined {
    const database = poolIn(link.container) ?? process.env[URL_VARIABLE];
    seenByLoaders.hasDatabase = Boolean(database) || seenByLoaders.hasDatabase === true;
    if (!database) return void link.warn(NOT_SET_UP);
    this.#mirror = Mirror.join(database, link);
    return this.#mirror.firstLoad;
  }

  getBundle(name: string, locale: Locale): Map<string, string> | undefined {
    return this.#mirror?.copy.texts.entries(name, String(locale));
  }

  /** The database's terms apply to every base name. */
  getTerms(_baseName: string, branding: string | undefined): Replacements | undefined {
    return this.#mirror?.copy.terms.of(branding ?? '');
  }

  getTermExceptions(_baseName: string, branding: string | undefined): string[] | undefined {
    return this.#mirror?.copy.terms.exceptionsOf(branding ?? '');
  }

  availableLocales(name: string): string[] {
    return this.#mirror?.copy.texts.tags(name) ?? [];
  }
}

function poolIn(container: LoaderLink['container']): Database | undefined {
  if (container?.isRegistered(POOL_TOKEN, true)) return container.resolve(POOL_TOKEN) as Database;
  // The application's main pool may be for another database than the one that the variable names.
  if (!container || process.env[URL_VARIABLE]) return undefined;
  return container.isRegistered(pg().Pool, true) ? (container.resolve(pg().Pool) as Database) : undefined;
}
