// Runs before each test file, so that code called in this process has a trash and an undo history of its own.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

const home = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'clean-dest-home-')));
process.env.TEST_REAL_HOME ??= os.homedir();
for (const name of Object.keys(process.env).filter((key) => /^(XDG_|GIT_|GITHUB_)/.test(key))) delete process.env[name];
Object.assign(process.env, { HOME: home, USERPROFILE: home, LOCALAPPDATA: home });

afterAll(() => fs.rmSync(home, { recursive: true, force: true }));
