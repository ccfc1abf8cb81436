#!/usr/bin/env node
// npm links a command only if its file exists, which in this repository is before the build.
require('./dist/cli.js');
