import fs from 'node:fs';
import path from 'node:path';
import { DIST, ROOT } from './bundle.mjs';

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = fs.readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (!file && !license) throw new Error(`${name} is bundled, but states no licence.`);
  const text = file
    ? fs.readFileSync(path.join(folder, file), 'utf8').trim()
    : `${license}; by ${author?.name ?? author}.`;
  const helpers = name === 'trash' ? ', with its helper programs macos-trash and windows-trash.exe' : '';
  return `${name} ${version}${helpers}\n\n${text}\n`;
}

/** Gathers the licence of every package that has code in a bundle. */
export function writeNotices(inputs) {
  const folders = new Set(inputs.map((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean));
  const notices = new Set([...folders].map((folder) => noticeOf(path.join(ROOT, folder))).sort());
  const text = ['Clean Dest bundles these packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n\n`);
  fs.writeFileSync(path.join(DIST, 'THIRD-PARTY-NOTICES.txt'), text);
}
