#!/usr/bin/env node
// The browser of the manual's examples. It asks the editor for its project, and then stops it: cleanly if that worked.
const page = await fetch(process.argv[2]);
const project = await fetch(new URL('?call=project&readers=en', page.url));
process.kill(process.ppid, page.ok && project.ok ? 'SIGTERM' : 'SIGKILL');
