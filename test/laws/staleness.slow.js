// Random histories of a project, held against a model that knows only which texts `sync` has seen for which source texts.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { CLI, cli, folder, read, run, succeed, write } from '../support/fixtures.js';
import { FORMATS } from '../support/formats.js';

const ARGUMENTS = { java: '{who}', i18next: '{{who}}', printf: '%(who)s', 'vue-i18n': '{who}', formatjs: '{who}' };
const KILL = `const fs = require('node:fs');
  const { renameSync } = fs;
  let left = Number(process.env.RENAMES);
  fs.renameSync = (...args) => (left-- ? renameSync(...args) : process.kill(process.pid, 'SIGKILL'));`;

class History {
  /** The source texts that each translated text has been seen or accepted for. No two messages share a text. */
  seen = new Map();
  serial = 0;
  steps = [];

  constructor({ syntax, format, isPack }, pick) {
    Object.assign(this, { syntax, format, isPack, pick, bundle: 'cart', tags: { fr: 'fr', de: 'de' } });
    this.messages = Array.from({ length: 6 }, (_, number) => ({
      key: `m${number}x`,
      sources: [this.#fresh('Source')],
      texts: { fr: [this.#fresh('Français')], de: [this.#fresh('Deutsch')] },
    })).map((each) => ({ ...each, source: each.sources[0], now: { fr: each.texts.fr[0], de: each.texts.de[0] } }));
    const localepack = { uses: ['shop.*'], resources: 'locales', bundleName: '{locale}/{simpleName}', syntax };
    const provides = [{ service: 'shop.*', bundleName: '{locale}/{simpleName}' }];
    this.directory = folder({
      'package.json': { name: 'shop', version: '1.0.0', localepack: { ...localepack, plugins: ['plugins/*'] } },
      ...(isPack && { 'plugins/all/package.json': { name: 'all', localepack: { provides, stale: 'skip' } } }),
      '.gitignore': 'out\n',
      'kill.cjs': KILL,
    });
    this.place = isPack ? 'plugins/all' : '.';
    this.git('init', '-b', 'main');
    this.sync();
  }

  #fresh(word) {
    return `${word} ${this.serial++} ${ARGUMENTS[this.syntax]}`;
  }

  git(...args) {
    return run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: this.directory });
  }

  /** Writes every file of texts anew, as a translation platform does. */
  save() {
    const resources = this.isPack ? 'plugins/all/resources' : 'locales';
    for (const each of new Set(['locales', resources])) {
      const parent = path.join(this.directory, each);
      for (const name of fs.existsSync(parent) ? fs.readdirSync(parent) : [])
        if (!name.startsWith('.')) fs.rmSync(path.join(parent, name), { recursive: true });
    }
    const textsOf = (textOf) =>
      Object.fromEntries(this.messages.filter(textOf).map((each) => [each.key, textOf(each)]));
    write(this.directory, { [`locales/en/${this.bundle}.json`]: textsOf(({ source }) => source) });
    for (const [language, tag] of Object.entries(this.tags)) {
      const texts = { ...textsOf(({ now }) => now[language]), other: language };
      write(this.directory, { [`${resources}/${tag}/${this.bundle}.${this.format}`]: FORMATS[this.format](texts) });
    }
  }

  #see(isAccepted = () => false) {
    for (const message of this.messages)
      for (const [language, text] of Object.entries(message.now)) {
        if (text && !this.seen.has(text)) this.seen.set(text, new Set([message.source]));
        if (text && isAccepted(message, language)) this.seen.get(text).add(message.source);
      }
  }

  #isStale({ source, now }, language) {
    return this.seen.get(now[language])?.has(source) === false;
  }

  sync(flags = [], isAccepted = undefined) {
    this.save();
    this.#run('sync', this.place, ...flags);
    this.#see(isAccepted);
    this.expectStaleTexts();
  }

  #run(...args) {
    const { status, json } = cli(this.directory, ...args, '--json');
    expect(status, `${this.steps} ${json.error?.message}`).to.equal(0);
    return json;
  }

  expectStaleTexts() {
    const found = cli(this.directory, 'check', this.place, '--json')
      .json.problems.filter(({ code }) => code === 'STALE_TRANSLATION')
      .map(({ file, key }) => `${path.basename(path.dirname(file))} ${key}`);
    const expected = Object.entries(this.tags).flatMap(([language, tag]) =>
      this.messages.filter((each) => this.#isStale(each, language)).map(({ key }) => `${tag} ${key}`),
    );
    expect(found.sort(), String(this.steps)).to.deep.equal(expected.sort());
  }

  /** What people do between two commands. */
  edits = {
    reword: (message) => message.sources.push((message.source = this.#fresh('Source'))),
    restoreSource: (message) => (message.source = this.pick(message.sources)),
    correct: (message, language) => message.texts[language].push((message.now[language] = this.#fresh('Nouveau'))),
    remove: (message, language) => (message.now[language] = undefined),
    revert: (message, language) => (message.now[language] = this.pick(message.texts[language])),
    renameFile: (_, language) => (this.tags[language] = this.pick([language, `${language}-CH`, `${language}-BE`])),
    changeFormat: () => (this.format = this.pick(Object.keys(FORMATS))),
  };

  edit(names = Object.keys(this.edits), messages = this.messages) {
    const name = this.pick(names);
    this.steps.push(name);
    this.edits[name](this.pick(messages), this.pick(['fr', 'de']));
  }

  commands = {
    sync: () => this.sync(),
    prune: () => this.sync(['--prune']),
    accept: () => {
      const [message, language] = [this.pick(this.messages), this.pick(['fr', 'de'])];
      const flags = ['--accept', `${this.bundle}:${message.key}`, '--locale', this.tags[language]];
      this.sync(message.now[language] ? flags : [], (each, other) => each === message && other === language);
    },
    renameKeyByHand: () => {
      this.sync();
      this.pick(this.messages).key = `renamed${this.serial++}x`;
      this.sync();
    },
    renameKeyInSource: () => {
      this.sync();
      const [message, file] = [this.pick(this.messages), `locales/en/${this.bundle}.json`];
      const old = message.key;
      message.key = `renamed${this.serial++}x`;
      write(this.directory, { [file]: read(this.directory, file).replace(old, message.key) });
      this.#run('sync', this.place, '--prune');
      this.expectStaleTexts();
    },
    renameBundle: () => {
      this.bundle = `bundle${this.serial++}`;
      this.sync();
    },
    kill: () => {
      this.save();
      const env = { RENAMES: this.pick(['0', '1', '2', '3', '4']) };
      run(process.execPath, ['-r', './kill.cjs', CLI, 'sync', this.place], { cwd: this.directory, env });
      this.sync();
    },
    release: () => {
      if (this.isPack) return this.sync();
      this.save();
      const { status } = cli(this.directory, 'release', '--out', 'out');
      if (status !== 0) return this.sync();
      this.#see();
      const resources = (language) =>
        `out/shop-locale-${language}/resources/${this.tags[language]}/${this.bundle}.json`;
      for (const language of Object.keys(this.tags)) {
        const file = path.join(this.directory, resources(language));
        const current = this.messages.filter((each) => each.now[language] && !this.#isStale(each, language));
        expect(fs.existsSync(file) ? Object.keys(JSON.parse(read(file))) : [], String(this.steps)).to.have.members(
          current.map(({ key }) => key),
        );
      }
    },
    merge: () => {
      const commit = () =>
        succeed('git', ['add', '-A'], { cwd: this.directory }) + this.git('commit', '--allow-empty', '-m', 'change');
      const editAmong = (messages) => {
        for (let count = 0; count < 4; count++) this.edit(['reword', 'correct', 'revert', 'remove'], messages);
        this.sync();
        commit();
      };
      this.sync();
      commit();
      const [ours, theirs] = [this.messages.slice(0, 3), this.messages.slice(3)];
      const base = structuredClone(theirs);
      this.git('checkout', '-B', 'other');
      editAmong(theirs);
      this.git('checkout', 'main');
      this.messages = [...ours, ...base];
      editAmong(ours);
      this.messages = [...ours, ...theirs];
      this.git('merge', 'other', '--no-commit');
      // Both sides stay in every record, and `sync` then writes the files of texts as the model has them.
      for (const name of this.git('diff', '--name-only', '--diff-filter=U').stdout.split('\n').filter(Boolean))
        write(this.directory, { [name]: read(this.directory, name).replace(/^(<{7}|={7}|>{7}).*\n/gm, '') });
      this.sync();
      commit();
    },
  };
}

describe('a translation that was recorded for one source is never current for another', () => {
  const cases = Object.keys(ARGUMENTS).flatMap((syntax, index) =>
    [false, true].map((isPack) => ({ syntax, isPack, format: Object.keys(FORMATS)[index] })),
  );
  for (const [index, each] of cases.entries()) {
    if (process.env.LAWS !== 'all' && index % 3) continue;
    it(`in ${each.syntax}, in ${each.isPack ? 'a pack' : 'a consumer'}`, function () {
      this.timeout(0);
      const law = (generate) => {
        const history = new History(each, (choices) => generate(fc.constantFrom, ...choices));
        const commands = Object.keys(history.commands);
        while (commands.length) {
          for (let count = 0; count < 4; count++) history.edit();
          const [name] = commands.splice(history.pick([...commands.keys()]), 1);
          history.steps.push(name);
          history.commands[name]();
        }
      };
      fc.assert(fc.property(fc.noBias(fc.gen()), law), {
        seed: Number(process.env.SEED ?? 34) + index,
        numRuns: Number(process.env.RUNS ?? 1),
        endOnFailure: true,
      });
    });
  }
});
