// The files of the page. The build puts them into a module, so that a bundled server has them too.
import { type Answer, answerWith } from './exchange.js';

const HTML = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>localepack</title>
<link rel="icon" href="?file=icon.svg">
<link rel="stylesheet" href="?file=page.css">
<script src="?file=page.js" defer></script>
</head>
<body><div id="page"></div><noscript>This editor needs JavaScript. Turn it on, and load the page again.</noscript></body>
</html>
`;

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#2456c9"/><path d="M8 11h16M8 16h16M8 21h9" stroke="#fff" stroke-width="2.6" stroke-linecap="round"/></svg>';

const TYPES: Readonly<Record<string, string>> = { js: 'text/javascript', css: 'text/css' };

export function pageFile(name: string): Answer | undefined {
  if (name === '') return answerWith('text/html; charset=utf-8', HTML);
  if (name === 'icon.svg') return answerWith('image/svg+xml', ICON, 200, { 'Cache-Control': 'private, max-age=86400' });
  const built: Record<string, string> = require('localepack-editor-page');
  return Object.hasOwn(built, name)
    ? answerWith(`${TYPES[name.split('.')[1]!]}; charset=utf-8`, built[name]!)
    : undefined;
}
