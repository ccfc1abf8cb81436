import { Locale, LocalepackError } from 'localepack';
import { lines, loader, MESSAGES } from './text.js';

try {
  const locale = Locale.parse(process.argv[2] ?? Locale.getDefault());
  const messages = loader.getBundle(MESSAGES, locale);
  const installed = loader.availableLocales(MESSAGES).map((each) => `${each} (${each.displayName()})`);

  console.log(`${messages.getString('languages')}: ${installed.join(', ')}\n`);
  const rows = lines(messages, locale, 'Ana', 3).map((line) => ({
    source: `${line.package} [${line.locale}]`,
    text: line.text,
  }));
  const width = Math.max(...rows.map(({ source }) => source.length));
  for (const { source, text } of rows) console.log(`${source.padEnd(width)}  ${text}`);
  if (!process.argv[2]) console.log('\nFor another language: npm start -- fr-CA');
} catch (error) {
  if (!(error instanceof LocalepackError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
