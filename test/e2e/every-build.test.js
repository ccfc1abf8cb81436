import fs from 'node:fs';
import path from 'node:path';
import { read, REPOSITORY } from '../support/fixtures.js';
import { describeEveryBuild, pack } from './builds/differential.js';
import { filesIn } from './builds/targets.js';

const EXAMPLE = path.join(REPOSITORY, 'consumer-app');
const MESSAGES = 'resources/com/example/app/Messages';

describeEveryBuild('the example', {
  baseNames: ['com.example.app.Messages', 'com.example.app.Settings'],
  tags: ['fr', 'fr-CA', 'de-AT', 'sw', 'pt', 'ru', 'ar', 'ja', 'zh-HK', 'it', 'sv', 'en-US', 'en-XA'],
  branding: 'acme',
  make() {
    const { localepack } = JSON.parse(read(EXAMPLE, 'package.json'));
    const resources = filesIn(path.join(EXAMPLE, 'resources')).map((file) => [
      path.relative(EXAMPLE, file),
      fs.readFileSync(file),
    ]);
    const files = {
      'package.json': { name: 'example', localepack: { ...localepack, parents: { sw: 'fr' } } },
      ...Object.fromEntries(resources),
      [`${MESSAGES}_acme.properties`]: 'product=Acme',
      [`${MESSAGES}_acme_fr.properties`]: 'greeting=Salut de chez Acme',
      [`${MESSAGES}_rival.properties`]: 'product=NOT-SHIPPED',
      [`${MESSAGES}_rival_fr.properties`]: 'greeting=NOT-SHIPPED',
      'resources/deploy.json': { token: 'NOT-SHIPPED' },
    };
    const service = 'com.example.app.spi.MessagesProvider';
    const rough = pack('rough', service, {
      'pt-BR.json': { greeting: 'Olá, {nome}', parcels: '{count, plural, one {', product: '' },
      'ru.json': { product: 'Почта', greeting: '{0,date}' },
      'it.json': { product: '' },
    });
    rough['package.json'].localepack.empty = 'missing';
    const packs = ['fr', 'de', 'ar', 'asian'].map((name) => path.join(REPOSITORY, 'providers', name));
    return [
      files,
      [...packs, rough, pack('wording', service, { 'fr.json': { product: 'La Poste' } }, { priority: 5 })],
    ];
  },
});
