// Git is the oracle: each set-up must make us ignore exactly the files that it ignores.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { afterEach, expect, vi } from 'vitest';
import { GitIgnores } from '../../src/engine/history/ignores';
import { test } from '../support/sandbox.mjs';

const FILES = ['a.js', 'b.js', 'gen/c.js'];
const excludes = (value) => `[core]\n\texcludesFile = ${value}\n`;
const A = { '../home/a': 'a.js', '../home/b': 'b.js' };
const included = (header) => ({
  ...A,
  '../home/.gitconfig': `[${header}]\npath = more`,
  '../home/more': excludes('~/a'),
});

const SET_UPS = {
  'the default global file': [{ '../home/.config/git/ignore': 'gen' }, ['gen/c.js']],
  'core.excludesFile replaces it': [
    { ...A, '../home/.config/git/ignore': 'gen', '../home/.gitconfig': excludes('~/a') },
    ['a.js'],
  ],
  'the XDG config': [{ ...A, '../home/.config/git/config': excludes('~/a') }, ['a.js']],
  'quotes, comments and a continued line': [
    { '../home/x #y': 'a.js', '../home/.gitconfig': '; [a]\r\n[CORE] EXCLUDESFILE="~/x #"\\\r\ny # z\r\n' },
    ['a.js'],
  ],
  'another section': [{ ...A, '../home/.gitconfig': '[core "x"]\nexcludesFile=~/a\n[b]\nexcludesFile=~/b' }, []],
  "the repository's config wins": [
    { ...A, '../home/.gitconfig': excludes('~/a'), '.git/config': excludes('../home/b') },
    ['b.js'],
  ],
  'an include': [included('include'), ['a.js']],
  'an include for this folder': [included('includeIf "gitdir:project/"'), ['a.js']],
  'an include for another folder': [included('includeIf "gitdir:~/work/"'), []],
  'an include for this branch': [included('includeIf "onbranch:ma*"'), ['a.js']],
  'the nearer file has the last word': [
    { '../home/.config/git/ignore': '*.js', '.git/info/exclude': '!a.js\n!b.js', '.gitignore': 'b.js' },
    ['b.js', 'gen/c.js'],
  ],
  'core.ignoreCase': [{ '.git/config': '[core]\nignorecase', '.gitignore': 'A.JS\nGen/' }, ['a.js', 'gen/c.js']],
  'a .git folder that is no repository': [{ '.gitignore': 'c.js', 'gen/.git/hooks/pre-commit': '' }, ['gen/c.js']],
};

afterEach(() => vi.unstubAllEnvs());

function git(box, cwd, ...args) {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  return spawnSync('git', [...identity, ...args], { cwd, env: box.env, encoding: 'utf8' }).stdout;
}

function expectIgnored(box, cwd, expected) {
  vi.stubEnv('HOME', box.home);
  const ignores = new GitIgnores(cwd);
  expect(
    git(box, cwd, 'check-ignore', ...FILES)
      .split('\n')
      .filter(Boolean),
  ).toEqual(expected);
  expect(FILES.filter((file) => ignores.ignoredPart(path.join(cwd, file)))).toEqual(expected);
}

test.for(Object.keys(SET_UPS))('%s', (name, { box }) => {
  const [files, expected] = SET_UPS[name];
  git(box, box.cwd, 'init', '-b', 'main');
  box.write(files);
  expectIgnored(box, box.cwd, expected);
});

test('a worktree shares info/exclude', ({ box }) => {
  git(box, box.cwd, 'init');
  git(box, box.cwd, 'commit', '--allow-empty', '-m', 'first');
  git(box, box.cwd, 'worktree', 'add', '../second');
  box.write({ '.git/info/exclude': 'gen' });
  expectIgnored(box, box.path('../second'), ['gen/c.js']);
});
