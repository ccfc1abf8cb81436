import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Opens an address in the browser that `BROWSER` names, or else in the user's usual one. */
export function openBrowser(url: string): void {
  const [command, ...args] = process.env.BROWSER ? [process.env.BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  const child = spawn(command!, [...args, url], { stdio: 'ignore', detached: true });
  // The address has been printed too, for a machine that has no browser.
  child.on('error', () => {}).unref();
}
