// A repeated request for a page's text, against the same file from express.static. Both go over loopback.
import fs from 'node:fs';
import { Agent, createServer, get } from 'node:http';
import path from 'node:path';
import express from 'express';
import { servePacks } from 'localepack/http';
import { listen, shop, stop } from '../support/fixtures.js';
import { servedPage } from '../support/served.js';
import { TAGS } from './data.js';
import { median, ratio, table } from './report.js';

const ROUNDS = 9;
const REQUESTS = 300;

export async function served(text) {
  const directory = shop(Object.fromEntries(['en', ...TAGS].map((tag) => [`${tag}.json`, text])));
  const build = await servedPage(directory);
  const file = fs.readdirSync(path.join(build, 'localepack')).find((name) => name.startsWith('fr.'));
  const app = express()
    .use('/packs', servePacks({ build, application: directory }))
    .use('/static', express.static(build));
  const server = createServer(app);
  const { origin } = new URL(await listen(server));
  const agent = new Agent({ keepAlive: true });
  const request = (prefix, headers) =>
    new Promise((resolve) =>
      get(`${origin}/${prefix}/localepack/${file}`, { agent, headers }, (response) =>
        response.resume().on('end', () => resolve(response)),
      ),
    );

  async function time(prefix, isCached) {
    const { etag } = (await request(prefix, {})).headers;
    const headers = isCached ? { 'If-None-Match': etag } : {};
    const start = performance.now();
    for (let count = 0; count < REQUESTS; count++) await request(prefix, headers);
    return ((performance.now() - start) * 1000) / REQUESTS;
  }

  const rows = [];
  for (const [name, isCached] of [
    ['The whole file, not compressed', false],
    ['Not modified', true],
  ]) {
    const times = { packs: [], static: [] };
    for (let round = 0; round < ROUNDS; round++)
      for (const prefix of ['packs', 'static']) times[prefix].push(await time(prefix, isCached));
    const [ours, theirs] = [times.packs, times.static].map(median);
    rows.push([name, ours.toFixed(0), theirs.toFixed(0), ratio(ours / theirs)]);
  }
  agent.destroy();
  await stop(server);
  table("A repeated request for a page's text, in microseconds", [
    ['Answer', 'servePacks', 'express.static', 'Ratio'],
    ...rows,
  ]);
}
