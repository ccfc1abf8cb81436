import fs from 'node:fs';
import path from 'node:path';
import { describeEveryBuild, pack } from '../e2e/builds/differential.js';
import { read } from '../support/fixtures.js';
import { adopted, localesOf } from './shared.js';

describeEveryBuild('Seerr', {
  baseNames: ['seerr.Messages'],
  tags: ['fr', 'sw', 'ar', 'bg', 'es-MX', 'pt', 'zh-TW', 'ru', 'th'],
  branding: 'acme',
  make() {
    const json = JSON.parse(read(adopted('seerr').directory, 'package.json'));
    const bytesOf = (name) => fs.readFileSync(path.join(localesOf('seerr'), name));
    const own = fs.readdirSync(localesOf('seerr')).filter((name) => name !== 'fr.json');
    const files = {
      'package.json': { ...json, localepack: { ...json.localepack, parents: { sw: 'fr' } } },
      ...Object.fromEntries(own.map((name) => [`locales/${name}`, bytesOf(name)])),
    };
    const [key] = Object.keys(JSON.parse(bytesOf('en.json')));
    const brands = { 'fr/Messages_acme.json': { [key]: 'Acme' }, 'fr/Messages_rival.json': { [key]: 'NOT-SHIPPED' } };
    return [
      files,
      [
        pack('seerr-fr', 'seerr.*', { 'fr.json': bytesOf('fr.json') }),
        pack('brands', 'seerr.*', brands, { bundleName: '{locale}/{simpleName}' }),
      ],
    ];
  },
});
