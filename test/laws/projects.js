// Random projects with two bundles. Each translated text is unique and begins with its locale, so a result shows where it is from.
import fc from 'fast-check';
import { folder, loaderOf, write } from '../support/fixtures.js';
import { FORMATS } from '../support/formats.js';
import { callsFor, outcomeOf } from './calls.js';

export const BUNDLES = ['cart', 'common'];
export const LOCALES = ['pl', 'fr', 'fr-CA'];

/** Every text of a message that is stale or broken has this in it. */
export const SPOILED = 'SPOILED';

const BRACES = { argument: '{who}', mistaken: '{whom}' };
const SYNTAXES = {
  java: BRACES,
  formatjs: BRACES,
  flutter: BRACES,
  'flutter-escaping': BRACES,
  printf: { argument: '%(who)s', mistaken: '%(whom)s', hasForms: true },
  'vue-i18n': { ...BRACES, link: (key) => `@:${key}`, hasItems: true },
  plain: BRACES,
  'i18n-js': { argument: '%{who}', mistaken: '%{whom}', hasItems: true },
  i18next: {
    argument: '{{who}}',
    mistaken: '{{whom}}',
    link: (key, bundle) => `$t(${bundle ? `${bundle}:` : ''}${key})`,
    hasForms: true,
    hasVariants: true,
    hasItems: true,
  },
};

/** The endings of a message's keys in the source, and those that a translation may have. */
const KINDS = {
  plain: { source: [''], translated: [''] },
  objectOfForms: { source: ['.one', '.other'], translated: ['.one', '.few', '.many', '.other'] },
  plural: { needs: 'hasForms', source: ['_one', '_other'], translated: ['_zero', '_one', '_few', '_many', '_other'] },
  formsOfItsOwn: { needs: 'hasForms', source: [''], translated: ['', '_one', '_few', '_other'] },
  contexts: {
    needs: 'hasVariants',
    source: [''],
    translated: ['', '_female', '_in_progress', '_male_one', '_male_other', '_a b'],
  },
  ordinal: {
    needs: 'hasVariants',
    hasStandIns: true,
    source: ['_ordinal_one', '_ordinal_other'],
    translated: ['_ordinal_few', '_ordinal_other', '_other'],
  },
  onlyContext: { needs: 'hasVariants', hasStandIns: true, source: ['_male'], translated: ['', '_male', '_male_other'] },
  list: { needs: 'hasItems', source: [''], translated: [''], isList: true },
};

/** Each syntax with one format, and the two that have links with every format. `LAWS=all` tries every pair. */
export const PAIRS = Object.keys(SYNTAXES).flatMap((syntax, index) =>
  Object.keys(FORMATS)
    .filter(
      (_, position) =>
        process.env.LAWS === 'all' ||
        syntax === 'i18next' ||
        position === (index + 1) % 6 ||
        (SYNTAXES[syntax].link && position < 2),
    )
    .map((format) => ({ syntax, format })),
);

/** Runs a law on random projects. A failure is not shrunk, since each try starts the command several times. */
export const forProjects = (pair, law) =>
  fc.assert(
    fc.property(fc.noBias(fc.gen()), (generate) =>
      law(new RandomProject(pair, (choices) => generate(fc.constantFrom, ...choices))),
    ),
    {
      seed: Number(process.env.SEED ?? 33) + PAIRS.indexOf(pair),
      numRuns: Number(process.env.RUNS ?? 1),
      endOnFailure: true,
    },
  );

class RandomProject {
  constructor({ syntax, format }, pick) {
    Object.assign(this, { syntax, format, pick, rules: SYNTAXES[syntax], messages: [] });
    const kinds = Object.values(KINDS).filter(
      ({ needs, isList }) => (!needs || this.rules[needs]) && (!isList || ['json', 'yaml'].includes(format)),
    );
    for (let number = 0; number < 40; number++) this.messages.push(this.#message(number, pick(kinds)));
    this.directory = folder({ 'package.json': this.manifest });
    this.writeSource();
    for (const locale of LOCALES) this.#writeFiles(locale, (message) => this.#translationOf(message, locale));
  }

  get manifest() {
    const localepack = {
      uses: ['shop.*'],
      resources: 'locales',
      bundleName: '{locale}/{simpleName}',
      plugins: ['packs/*'],
    };
    return { name: 'shop', version: '1.0.0', localepack: { ...localepack, syntax: this.syntax } };
  }

  #message(number, kind) {
    const { pick, rules } = this;
    const bundle = pick(BUNDLES);
    const targets = this.messages.filter(
      (each) => each.kind === KINDS.plain && (rules.hasVariants || each.bundle === bundle),
    );
    const target = () => (rules.link && targets.length && pick([true, false, false]) ? pick(targets) : undefined);
    const translations = LOCALES.map((locale) => {
      const endings = kind.translated.filter(() => pick([true, true, false]));
      const link = pick([target(), rules.link && pick(['own keys', undefined])]);
      return [
        locale,
        {
          endings,
          link,
          isBroken: !kind.isList && pick([...Array(9).keys()]) === 0,
          hasObsolete: pick([true, false, false]),
        },
      ];
    });
    const name = `${pick(['', '', 'group.'])}m${number}x`;
    return {
      number,
      kind,
      bundle,
      name,
      words: `Text ${number}`,
      link: target(),
      willBeStale: pick([...Array(7).keys()]) === 0,
      translations: new Map(translations),
    };
  }

  #link(from, to) {
    return to ? ` ${this.rules.link(to.name, to.bundle !== from.bundle && to.bundle)} ` : '';
  }

  #translationOf(message, locale) {
    const { name, number, kind, willBeStale } = message;
    const { endings, link, hasObsolete, ...rest } = message.translations.get(locale);
    // A link would still show the argument, and a key that only stands in for the source's has none to be held against.
    const isBroken = rest.isBroken && !link && !kind.hasStandIns;
    const { argument, mistaken } = this.rules;
    const hasOwnKeys = link === 'own keys';
    const linked = hasOwnKeys ? ` ${this.rules.link(`to${number}x`)} ` : this.#link(message, link);
    // A change behind the source's link makes a translation stale too, if that does not link there itself.
    const isBehindStale = (each) => each && (each.willBeStale || isBehindStale(each.link));
    const mark = isBroken || willBeStale || isBehindStale(message.link) ? SPOILED : '';
    const texts = endings.map((ending, position) => {
      const text = `${locale}:${number}${ending} ${mark} ${isBroken && !position ? mistaken : argument}${linked}.`;
      return [name + ending, kind.isList ? [text, `${locale}:${number} second ${mark}`] : text];
    });
    if (hasOwnKeys)
      texts.push(
        [`to${number}x`, `${locale}:to ${this.rules.link(`end${number}x`)} .`],
        [`end${number}x`, `${locale}:end`],
      );
    if (hasObsolete) texts.push([`old${number}x`, `${locale}:OBSOLETE`]);
    return texts;
  }

  #writeFiles(locale, textsOf, directory = this.directory) {
    for (const bundle of BUNDLES) {
      const texts = this.messages.filter((message) => message.bundle === bundle).flatMap(textsOf);
      write(directory, {
        [`locales/${locale}/${bundle}.${this.format}`]: FORMATS[this.format](Object.fromEntries(texts)),
      });
    }
  }

  writeSource(directory = this.directory) {
    this.#writeFiles(
      'en',
      (message) =>
        (message.isDeleted ? [] : message.kind.source).map((ending) => {
          const text = `${message.words}${ending} ${this.rules.argument}${this.#link(message, message.link)}.`;
          return [message.name + ending, message.kind.isList ? [text, `${message.words} second`] : text];
        }),
      directory,
    );
    return directory;
  }

  /** Changes the source texts that are to make their translations stale. */
  reword() {
    for (const message of this.messages) if (message.willBeStale) message.words += ' reworded';
    this.writeSource();
  }

  /** Renames some messages, moves some to the other bundle, and deletes some. Gives where a call goes afterwards, if anywhere. */
  rearrange() {
    const before = this.messages.map((message) => ({ ...message, now: message }));
    const isLinked = (message) =>
      this.messages.some(({ link, translations }) =>
        [link, ...[...translations.values()].map((each) => each.link)].includes(message),
      );
    for (const message of this.messages) {
      // What stands in for `friend_male` is no part of its message, and so does not move with it.
      const canMove = !message.kind.hasStandIns;
      const hasLinks = isLinked(message) || message.link || [...message.translations.values()].some(({ link }) => link);
      const change = this.pick(['none', 'none', 'rename', 'move', 'rename and move', 'delete']);
      if (change === 'delete' && !isLinked(message)) message.isDeleted = true;
      if (canMove && change.includes('rename')) message.name = `${this.pick(['', 'other.'])}new${message.number}x`;
      if (canMove && change.includes('move') && (this.rules.hasVariants || !hasLinks))
        message.bundle = BUNDLES.find((each) => each !== message.bundle);
    }
    this.writeSource();
    return (call) => {
      const { name, now } = before.find((each) => each.bundle === call.bundle && call.key.startsWith(each.name));
      return now.isDeleted ? undefined : { ...call, bundle: now.bundle, key: now.name + call.key.slice(name.length) };
    };
  }

  /** Every call for a source key, with the bundle that it is for. */
  calls() {
    const loader = loaderOf(this.directory, { fallbackLocale: null });
    return BUNDLES.flatMap((bundle) => {
      const keys = LOCALES.flatMap((locale) => [...loader.getBundle(`shop.${bundle}`, locale).keySet()]);
      return callsFor(loader.getBundle(`shop.${bundle}`, 'en'), keys, { who: 'Ana' }).map((call) => ({
        ...call,
        bundle,
      }));
    });
  }
}

/** What each call gives in each locale, in one list. */
export function outcomesIn(directory, calls) {
  const loader = loaderOf(directory, { fallbackLocale: null });
  return LOCALES.flatMap((locale) =>
    calls.map((call) => ({
      locale,
      call,
      result: call && outcomeOf(loader.getBundle(`shop.${call.bundle}`, locale), call),
    })),
  );
}
