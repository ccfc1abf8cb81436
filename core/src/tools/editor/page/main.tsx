import { render } from 'preact';
import { listenToKeys } from './keys.js';
import { start } from './model/session.js';
import { App } from './views/app.js';

render(<App />, document.getElementById('page')!);
listenToKeys();
void start();
