// The workbench of one person in a running product: their branding's words in a store, over the product's own.
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import { remembered } from '../../../portable/base/values.js';
import { Locale } from '../../../portable/locale/locale.js';
import { historyIn } from '../../overrides/history.js';
import { OverrideTexts, type Tenancy } from '../../overrides/override-texts.js';
import { packOf } from '../../overrides/packing.js';
import { planTerms, planTexts } from '../../overrides/plan.js';
import type { Product } from '../../overrides/product.js';
import type { OverrideStore, Words, WordsQuery } from '../../overrides/store.js';
import { lineageOf } from '../../project/locales.js';
import type { Attempt } from '../../texts/apply-allowed.js';
import type { TextStore } from '../../texts/store.js';
import { packageDownload } from '../api/files.js';
import { Snapshot } from '../api/snapshot.js';
import type { Download, Workbench } from '../api/workbench.js';
import type { Admission } from './access.js';
import type { Installation } from './installation.js';

interface Kept {
  snapshot: Snapshot;
  texts: OverrideTexts;
  store: OverrideStore;
  /** The words as JSON. */
  words: string;
  readAt: number;
}

/** Each has the rows of a few languages, so only those of the tenants who are at work are kept. */
const KEPT_TENANCIES = 20;
/** The page asks once a second whether anything has changed, so what a keystroke is checked against is rarely older. */
const OLD_AFTER_MS = 1500;

const keptByProduct = new WeakMap<Product, BoundedMap<string, Kept>>();
const lastProducts = new WeakMap<Installation, Product>();

export class ProductBench implements Workbench {
  readonly id: string;
  readonly application: string;
  readonly #installation: Installation;
  readonly #store: OverrideStore;
  readonly #user: string | undefined;
  readonly #tenancy: Tenancy;

  constructor(
    installation: Installation,
    store: OverrideStore,
    { user, branding }: Admission,
    locked: readonly string[],
  ) {
    this.#installation = installation;
    this.#store = store;
    this.#user = user;
    this.#tenancy = { branding, locked, holdsLists: store.holdsLists };
    this.application = installation.application;
    // People who share a browser must not share their drafts. The folder of a server may change with each release.
    this.id = fingerprint(JSON.stringify([branding, user]), 10);
  }

  async read(mayBeOld = false): Promise<Snapshot> {
    const last = lastProducts.get(this.#installation);
    const kept = last && keptByProduct.get(last)?.get(JSON.stringify(this.#tenancy));
    if (mayBeOld && kept?.store === this.#store && Date.now() - kept.readAt < OLD_AFTER_MS) return kept.snapshot;
    return (await this.#current()).snapshot;
  }

  apply: Workbench['apply'] = async (changes, { author: way, terms = [] } = {}) => {
    const product = this.#installation.product();
    const author = this.#user && way ? `${this.#user} (${way})` : (this.#user ?? way);
    let attempt: Attempt = {};
    const id = await this.#store.changeWords(this.#queryFor(product), (words) => {
      const kept = this.#keep(product, words);
      const { texts } = kept;
      kept.readAt = 0;
      const planned = planTexts(texts, changes);
      if ('refusals' in planned) return void (attempt = planned);
      const edit = { author, texts: planned, terms: planTerms(texts, terms) };
      const made = terms.filter((each) =>
        edit.terms.some(({ term, locale }) => term === each.term && locale === each.locale),
      );
      attempt = { batch: { id: '', time: new Date().toISOString(), author, changes, terms: made } };
      return edit.texts.length || edit.terms.length ? edit : undefined;
    });
    if (!id) return { refusals: attempt.refusals };
    return { batch: { ...attempt.batch!, id } };
  };

  history: TextStore['history'] = async (about = {}, limit) =>
    historyIn(this.#store, (await this.#current()).texts, about, limit);

  async pack(): Promise<Download> {
    const { name, files } = packOf((await this.#current()).texts);
    return packageDownload(name, undefined, files);
  }

  whyUnseen(): string | undefined {
    return this.#store.whyUnseen(this.#installation.installed());
  }

  async #current(): Promise<Kept> {
    const product = this.#installation.product();
    return this.#keep(product, await this.#store.readWords(this.#queryFor(product)));
  }

  #queryFor(product: Product): WordsQuery {
    const locales = [Locale.ROOT, ...lineageOf(product.sourceLanguage), ...product.translations()].map(String);
    const bundles = [...product.sources.keys()].flatMap((baseName) => locales.map((locale) => ({ baseName, locale })));
    return { branding: this.#tenancy.branding, bundles };
  }

  #keep(product: Product, words: Words): Kept {
    lastProducts.set(this.#installation, product);
    const all = remembered(keptByProduct, product, () => new BoundedMap<string, Kept>(KEPT_TENANCIES));
    const [id, written] = [JSON.stringify(this.#tenancy), JSON.stringify(words)];
    const known = all.get(id);
    const texts = known?.words === written ? known.texts : new OverrideTexts(product, this.#tenancy, words);
    const snapshot =
      known?.texts === texts ? known.snapshot : new Snapshot(texts, product.revision() + fingerprint(written, 10));
    return all.set(id, { snapshot, texts, store: this.#store, words: written, readAt: Date.now() });
  }
}
