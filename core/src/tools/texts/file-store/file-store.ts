import { SavedMeanwhile } from '../../../node/disk/atomic-write.js';
import { packageRootOf } from '../../../node/disk/package-root.js';
import { inTransaction, settled } from '../../../node/disk/transaction.js';
import { checkBranding } from '../../../node/packages/branding.js';
import type { Package } from '../../../node/packages/package.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { Locale } from '../../../portable/locale/locale.js';
import { requireReadable } from '../../project/contents.js';
import type { Provenance } from '../records/provenance.js';
import { recordOf } from '../records/record-of.js';
import type { Row, RowId } from '../row.js';
import type { Applied, Batch, HistoryQuery, Refusal, TextChange, TextStore } from '../store.js';
import { Survey } from '../survey.js';
import { afterSaves, openWorkspace, requireFiles, type Workspace } from '../workspace.js';
import { historyFolderOf, nextBatch, readHistory } from './history.js';
import { PackageTexts } from './package-texts.js';
import { planChanges } from './plan.js';

/** How often a batch is planned again, if someone who takes no lock saves a file while it is being written. */
const MOST_TRIES = 3;

/** The translations of a pack or a consumer, in their files. It keeps nothing from one call to the next. */
export class FileStore implements TextStore {
  readonly #folder: string;
  readonly #consumer: string | undefined;

  /** @param consumer For a pack: the folder or the name of the package that it translates, if that is not found by itself. */
  constructor(folder: string, consumer?: string) {
    this.#folder = packageRootOf(folder);
    this.#consumer = consumer;
  }

  async rows({ locale, branding }: Pick<RowId, 'locale' | 'branding'>): Promise<Row[]> {
    checkBranding(branding);
    return (await this.read()).rows(Locale.parse(locale), branding);
  }

  /**
   * The package as it is now, for a caller that wants the rows of several locales.
   * @param earlier An earlier result that is no longer used, with the paths that have changed since. It saves time.
   */
  async read(earlier?: { texts: PackageTexts; changed: string[] }): Promise<PackageTexts> {
    await settled(this.#folder);
    const { workspace, survey } = this.#open(earlier && afterSaves(earlier.texts.opened.workspace, earlier.changed));
    return new PackageTexts(workspace, survey);
  }

  /** What `apply` would refuse. It writes nothing. */
  async refusalsOf(changes: TextChange[]): Promise<Refusal[]> {
    await settled(this.#folder);
    const { workspace, survey } = this.#open();
    requireFiles(workspace);
    return planChanges(workspace, survey, checkedChanges(changes)).refusals ?? [];
  }

  /** @param options.upon What `read` has just given, to plan on. It must not be used afterwards. */
  async apply(
    given: TextChange[],
    { author, upon }: { author?: string | undefined; upon?: PackageTexts | undefined } = {},
  ): Promise<Applied> {
    const changes = checkedChanges(given);
    return inTransaction(this.#folder, (commit) => {
      for (let tries = upon ? 0 : 1; ; tries++) {
        const { workspace, survey } = tries ? this.#open() : upon!.opened;
        requireFiles(workspace);
        const plan = planChanges(workspace, survey, changes);
        // What was read before the lock was taken may be out of date. The commit notices that, and a refusal would not.
        if (plan.refusals && !tries) continue;
        if (plan.refusals) return { refusals: plan.refusals };
        const { batch, files } = nextBatch(this.#folder, plan.changes, author);
        try {
          if (changes.length) commit(new Map([...plan.files, ...files]), plan.read);
          return { batch };
        } catch (error) {
          if (!(error instanceof SavedMeanwhile) || tries === MOST_TRIES) throw error;
        }
      }
    });
  }

  async history(about: HistoryQuery = {}, limit?: number): Promise<Batch[]> {
    await settled(this.#folder);
    return readHistory(historyFolderOf(this.#folder), about, limit);
  }

  #open(workspace = openWorkspace(this.#folder, this.#consumer)): { workspace: Workspace; survey: Survey } {
    requireReadable(workspace.sources.values());
    function recordFor(pack: Package): Provenance | undefined {
      if (pack.builtIn) return undefined;
      return pack === workspace.package ? workspace.record : recordOf(pack);
    }
    return { workspace, survey: new Survey(workspace.group, { recordOf: recordFor }) };
  }
}

/** Some changes with their locales in standard form. A batch that changes one message twice is the caller's fault. */
function checkedChanges(given: TextChange[]): TextChange[] {
  const seen = new Set<string>();
  return given.map(({ baseName, key, locale, branding, expected, wording, stale, leavesRoom, leavesDraft }) => {
    checkBranding(branding);
    const change = {
      baseName,
      key,
      locale: String(Locale.parse(locale)),
      branding: branding || undefined,
      expected,
      wording,
      ...(stale && { stale }),
      ...(leavesRoom && { leavesRoom }),
      ...(leavesDraft !== undefined && { leavesDraft }),
    };
    const id = JSON.stringify([baseName, key, change.locale, change.branding]);
    if (seen.has(id))
      throw new LocalepackError('INVALID_ARGUMENT', `A batch changes ${key} of ${baseName} (${locale}) twice`);
    seen.add(id);
    return change;
  });
}
