// Writes texts in each format by other means than the product's own writers.
import { stringify } from 'yaml';

function nested(texts) {
  const root = {};
  for (const [key, value] of Object.entries(texts)) {
    const steps = key.split('.');
    const isBelowText = steps.slice(1).some((_, depth) => steps.slice(0, depth + 1).join('.') in texts);
    if (isBelowText) root[key] = value;
    else steps.slice(0, -1).reduce((object, step) => (object[step] ??= {}), root)[steps.at(-1)] = value;
  }
  return root;
}

const lines = (texts, write) =>
  Object.entries(texts)
    .map(([key, value]) => `${write(key, value)}\n`)
    .join('');
const inXml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const PO_HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n';

/** By extension. The keys and the texts must be on one line, and only JSON and YAML take lists. */
export const FORMATS = {
  json: (texts) => `${JSON.stringify(nested(texts), null, 2)}\n`,
  yaml: (texts) => stringify(nested(texts)),
  arb: (texts) => `${JSON.stringify(texts, null, 2)}\n`,
  properties: (texts) => lines(texts, (key, value) => `${key}=${value}`),
  xml: (texts) =>
    `<properties>\n${lines(texts, (key, value) => `  <entry key="${inXml(key)}">${inXml(value)}</entry>`)}</properties>\n`,
  po: (texts) =>
    PO_HEADER + lines(texts, (key, value) => `\nmsgid ${JSON.stringify(key)}\nmsgstr ${JSON.stringify(value)}`),
};
