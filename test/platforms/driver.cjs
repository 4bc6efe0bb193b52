// Runs under Wine, and starts the command as a Windows program would: with real pipes, and its folder spelt as asked.
const { spawn } = require('node:child_process');
const fs = require('node:fs');

// Node looks at its own streams when it closes a pipe, and cannot open them on the handles that Linux passed on.
for (const name of ['stdout', 'stderr']) Object.defineProperty(process, name, { value: undefined });

const { args, cwd, env } = JSON.parse(Buffer.from(process.argv[2], 'base64').toString());
const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
child.stdout.on('data', (bytes) => fs.writeSync(1, bytes));
child.stderr.on('data', (bytes) => fs.writeSync(2, bytes));
child.on('close', (code) => process.exit(code));
