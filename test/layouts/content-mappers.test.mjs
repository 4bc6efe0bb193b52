import { describe } from 'vitest';
import { modules, snapshot, SRC_DIST, tsconfig } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

/** A content mapper that takes each file for TypeScript as it stands. */
const MAPPER = String.raw`
const reply = ({ method, params }) => {
  if (method === 'initialize') return { positionEncoding: 'utf-16', diagnosticSource: 'test' };
  if (method !== 'transform') return {};
  const { length } = params.content;
  return { text: params.content, extension: '.ts', mappings: [[0, length, 0, length, 0]] };
};
let pending = '';
process.stdin.setEncoding('latin1').on('data', (chunk) => {
  pending += chunk;
  for (;;) {
    const [header, size] = /^Content-Length: (\d+)\r\n\r\n/.exec(pending) ?? [];
    if (!header || pending.length < header.length + Number(size)) return;
    const request = JSON.parse(pending.substr(header.length, Number(size)));
    pending = pending.slice(header.length + Number(size));
    const text = JSON.stringify({ jsonrpc: '2.0', id: request.id, result: reply(request) });
    process.stdout.write('Content-Length: ' + text.length + '\r\n\r\n' + text);
  }
});
`;

const cases = [
  ['by default', {}, {}, 'old.d.gts.ts'],
  ['as the tsconfig says', { outputExtensions: { '.gts': '.js' } }, {}, 'old.d.ts'],
  ['as its package says', {}, { outputExtensions: { '.gts': '.view.js' } }, 'old.view.d.ts'],
];

describe('a content mapper adds sources, whose declarations are named', () => {
  for (const [name, inConfig, inPackage, declaration] of cases) {
    test.concurrent(name, async ({ box, expect }) => {
      const contentMapper = { exec: [process.execPath, 'index.js'], ...inPackage };
      const options = { ...SRC_DIST, composite: true, declarationMap: true, rewriteRelativeImportExtensions: true };
      box.write({
        'node_modules/mapper/package.json': { name: 'mapper', version: '1.0.0', typescript: { contentMapper } },
        'node_modules/mapper/index.js': MAPPER,
        'base.json': { contentMappers: [{ package: 'mapper', extensions: ['.gts'], ...inConfig }] },
        'tsconfig.json': tsconfig(options, { extends: './base.json', include: ['src'] }),
        ...modules('src/index.ts', 'src/button.gts', 'src/old.gts'),
      });
      const build = () => box.tsc(['--runExternalCode'], { ts: 7 });
      await build();
      const [built, source] = [snapshot(box.path('dist')), box.read('src/old.gts')];
      box.remove('src/old.gts');
      const removed = [`dist/${declaration}`, `dist/${declaration}.map`];
      expect(await box.json(['-p'])).toMatchObject({ removed, unsure: [], stderr: '' });

      box.write({ 'src/old.gts': source });
      await build();
      expect(snapshot(box.path('dist'))).toEqual(built);
    });
  }
});
