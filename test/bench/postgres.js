import fs from 'node:fs';
import path from 'node:path';
import { Overrides } from 'localepack-postgres';
import pg from 'pg';
import { readActivity } from '../../providers/postgres/dist/activity.js';
import { readAll, readRecorded, scan, tableNames } from '../../providers/postgres/dist/read.js';
import { link, node, REPOSITORY, shop } from '../support/fixtures.js';
import { POSTGRES_BIN, sql, startPostgres } from '../support/postgres.js';
import { median, ratio, table } from './report.js';

const EACH = 20;
const ROUNDS = 5;

/** Runs in a process of its own, so that its memory is the provider's. */
const MEASURE = `import { BundleLoader } from 'localepack'; import pg from 'pg'; import { median } from './report.js';
  const tenants = Array.from({ length: Number(process.argv[2]) }, (_, index) => ({ branding: 'tenant' + (index + 1) }));
  const key = process.argv[3];
  const heap = () => (gc(), process.memoryUsage().heapUsed);
  const client = new pg.Client(process.env.LOCALEPACK_DATABASE_URL);
  await client.connect();
  const loader = new BundleLoader({ module: import.meta.url });
  const get = (tenant) => loader.getBundle('shop.Messages', 'fr', tenant).getString(key);
  const empty = heap();
  let start = performance.now();
  await loader.getBundleAsync('shop.Messages', 'fr');
  const load = performance.now() - start, loaded = heap() - empty;
  for (const tenant of tenants) if (!get(tenant).endsWith(tenant.branding)) throw new Error('Another text was served');
  const used = heap() - empty;

  const lookups = Array.from({ length: 15 }, () => {
    start = performance.now();
    for (let index = 0; index < 100_000; index++) get(tenants[(index * 7919) % tenants.length]);
    return (performance.now() - start) * 10;
  });
  const delays = [];
  for (let round = 0; round < 21; round++) {
    const text = 'changed ' + tenants[round].branding;
    const old = get(tenants[round]);
    start = performance.now();
    await client.query('UPDATE localepack.overrides SET text = $1 WHERE base_name = $2 AND branding = $3 AND key = $4', [Math.random() + text, 'shop.Messages', tenants[round].branding, key]);
    while (get(tenants[round]) === old) await new Promise(setImmediate);
    delays.push(performance.now() - start);
  }
  await client.end();
  console.log(JSON.stringify([load, loaded / 1e6, used / 1e6, median(delays), median(lookups)]));`;

/** The milliseconds that a poll, a look at the counters and a scan each take when nothing has changed. */
async function checks(database) {
  const client = new pg.Client(database);
  await client.connect();
  const { position } = await readAll(client, 'readable');
  const medians = [];
  for (const check of [
    () => readRecorded(client, position),
    () => readActivity(client, ...tableNames('readable')),
    () => scan(client, position, position),
  ]) {
    const times = [];
    for (let round = 0; round < 51; round++) {
      const start = performance.now();
      await check();
      times.push(performance.now() - start);
    }
    medians.push(median(times));
  }
  await client.end();
  return medians;
}

export async function postgres(text) {
  if (!POSTGRES_BIN) return console.log('\nInstall PostgreSQL to measure localepack-postgres.');
  const directory = shop(
    { 'en.json': text },
    { plugins: [] },
    { 'measure.js': MEASURE, 'report.js': fs.readFileSync(path.join(REPOSITORY, 'test/bench/report.js')) },
  );
  link(directory, 'localepack', 'localepack-postgres', 'pg');
  const entries = Object.entries(text).slice(0, EACH);
  const server = await startPostgres();
  try {
    const results = [];
    for (const tenants of [1000, 10_000]) {
      const database = await server.database();
      await new Overrides({ database }).migrate();
      await sql(
        database,
        `INSERT INTO localepack.overrides (base_name, branding, locale, key, text)
          SELECT 'shop.Messages', 'tenant' || n, 'fr', key, text || ' tenant' || n FROM generate_series(1, $1::int) n, unnest($2::text[], $3::text[]) AS given (key, text)`,
        [tenants, entries.map(([key]) => key), entries.map(([, value]) => value)],
      );
      await sql(database, 'ANALYZE');
      const env = { LOCALEPACK_DATABASE_URL: database, LOCALEPACK_PATH: path.join(REPOSITORY, 'providers/postgres') };
      const runs = Array.from({ length: ROUNDS }, () =>
        JSON.parse(node(directory, ['--expose-gc', 'measure.js', tenants, entries[0][0]], env)),
      );
      const medians = runs[0].map((_, column) => median(runs.map((run) => run[column])));
      results.push([...medians, ...(await checks(database))]);
    }
    const rows = [
      ['First load', 'ms'],
      ['Memory, loaded', 'MB'],
      ['Memory, after a lookup for every tenant', 'MB'],
      ['From an UPDATE to the new text', 'ms'],
      ['A lookup and a string', 'ns'],
      ['A poll of the history', 'ms'],
      ['A look at the counters of writes', 'ms'],
      ['A scan for unrecorded changes', 'ms'],
    ];
    table(`localepack-postgres, with ${EACH} overrides for each tenant`, [
      ['What', '1,000 tenants', '10,000 tenants', 'Growth'],
      ...rows.map(([title, unit], index) => [
        title,
        ...results.map((each) => `${each[index].toFixed(unit === 'ns' ? 0 : 1)} ${unit}`),
        ratio(results[1][index] / results[0][index]),
      ]),
    ]);
  } finally {
    server.remove();
  }
}
