import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { confirmationOf } from '../../src/extension/commands/confirmation';
import { Choices } from '../../src/extension/model/choices';
import { looksTheSame } from '../../src/extension/model/snapshot';
import { confinementOf } from '../../src/extension/on-save/confinement';
import { plain, problemText } from '../../src/extension/text';
import { memoryStorage, scanOf, scratch, snapshotOf } from './scans.mjs';

const namesOf = ({ entries }) => entries.map((entry) => path.basename(entry.path));

describe('several workspace folders', () => {
  it('list a file once, under the innermost', async () => {
    const make = scratch();
    const [outer, inner] = [make('outer').build({ lost: ['a'] }), make('outer/inner').build({ lost: ['b'] })];
    const { reports } = await snapshotOf(await scanOf(outer), await scanOf(inner));
    expect(reports.map(namesOf)).toEqual([
      ['a.d.ts', 'a.js'],
      ['b.d.ts', 'b.js'],
    ]);
  });

  it("keep each other's live files in a destination shared through a link, even while one is in error", async () => {
    const make = scratch();
    const first = make('first').write({ 'src/a.ts': '', 'dist/a.js': '', 'dist/b.js': '', 'dist/old.js': '' });
    const second = make('second').write({ 'src/b.ts': '' });
    fs.symlinkSync(first.path('dist'), second.path('dist'), 'junction');
    const roots = { srcRoot: 'src', destRoot: 'dist' };
    const scans = [await scanOf(first, roots), await scanOf(second, roots)];
    expect((await snapshotOf(...scans)).reports.map(namesOf)).toEqual([['old.js'], []]);
    expect((await snapshotOf(scans[0], { ...scans[1], plan: undefined })).reports.map(namesOf)).toEqual([
      ['old.js'],
      [],
    ]);
  });
});

describe('choices', () => {
  it('keep an untick for as long as its file exists, and never store a pick', async () => {
    const project = scratch()()
      .build({ lost: ['old'] })
      .write({ 'dist/logo.svg': '' });
    const { entries } = await snapshotOf(await scanOf(project));
    const [orphan, unsure] = ['dist/old.js', 'dist/logo.svg'].map((name) => entries.get(project.path(name)));
    const storage = memoryStorage();
    const choices = new Choices(storage);
    const ticks = (of) => [of.isTicked(orphan), of.isTicked(unsure)];
    expect(ticks(choices)).toEqual([true, false]);

    await choices.set([orphan], false);
    await choices.set([unsure], true);
    expect(ticks(choices)).toEqual([false, true]);
    expect(ticks(new Choices(storage))).toEqual([false, false]);

    await choices.prune({ entries: new Map() });
    expect(ticks(choices)).toEqual([false, false]);
    project.remove('dist/old.js');
    await choices.prune({ entries: new Map() });
    expect(ticks(new Choices(storage))).toEqual([true, false]);
  });
});

describe('the on-save trigger', () => {
  it("may not move through a link in the holding folder, unless that folder is the user's own choice", async () => {
    const make = scratch();
    const project = make()
      .build({ lost: ['old'] })
      .write({ 'attic/note': '' });
    const { plan: planned } = await scanOf(project, { moveTo: 'attic' });
    const objection = async (mayMoveOutside) => (await confinementOf(planned, { mayMoveOutside }))(planned.orphans[0]);
    expect(await objection(false)).toBeUndefined();
    fs.symlinkSync(make('outside').root, project.path('attic/dist'), 'junction');
    expect(await objection(false)).toMatch(/^the "moveTo" folder/);
    expect(await objection(true)).toBeUndefined();
  });
});

describe('wording', () => {
  it('names the gravest way when folders remove differently', async () => {
    const make = scratch();
    const { reports } = await snapshotOf(
      await scanOf(make('one').build({ lost: ['a', 'b', 'c', 'd'] })),
      await scanOf(make('two').build({ lost: ['e'] }), { permanent: true }),
    );
    const { message, detail, button } = confirmationOf(reports, true);
    expect(message).toMatch(/^Remove 10 files/);
    expect(detail).toContain('… and 2 more files\n\none: 8 files to the trash.\ntwo: 2 files permanently.');
    expect(button).toBe('Delete Permanently');
  });

  it.each([
    [{ srcRoot: 'src' }, /^"cleanDest.destRoot" is missing\./],
    [{ permanent: true, moveTo: 'attic' }, /^"cleanDest.permanent" cannot be used with "cleanDest.moveTo"\./],
    [{ keepFor: '7' }, /^"cleanDest.keepFor" must be a number and a unit/],
    [{ srcRoot: 'dist', destRoot: 'src' }, /^src: .*swapped/],
    [{ srcRoot: 'src', destRoot: 'dist/*' }, /"cleanDest.basePattern"/],
  ])('names settings and no flags in the error for %j', async (settings, expected) => {
    const project = scratch()().build({});
    const text = await scanOf(project, settings).catch((error) =>
      problemText({ problem: error.problem, root: project.root }),
    );
    expect(text).toMatch(expected);
    expect(text).not.toContain(' --');
  });

  it('leaves no link, icon or line break in a name', () => {
    expect(plain('[a](command:b) $(c)\n(d)')).toBe('[a]\u200b(command:b) $\u200b(c)\\x0a(d)');
  });
});

it('the view is redrawn only for a scan that changes it', async () => {
  const project = scratch()().build({ lost: ['old'] });
  let last = await snapshotOf(await scanOf(project));
  async function isRedrawnAfter(files) {
    const before = last;
    last = await snapshotOf(await scanOf(project.write(files)));
    return !looksTheSame(before, last);
  }
  expect(await isRedrawnAfter({ 'src/new.ts': '' })).toBe(false);
  expect(await isRedrawnAfter({ 'dist/old.js': '' })).toBe(true);
  expect(await isRedrawnAfter({ 'dist/logo.svg': '' })).toBe(true);
  expect(await isRedrawnAfter({ 'package.json': { main: 'dist/old.js' } })).toBe(true);
});
