// What `trash` takes by itself for the files below these folders, in batches of 100.
import fs from 'node:fs';
import path from 'node:path';
import trash from 'trash';

const files = process.argv
  .slice(2)
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => path.join(entry.parentPath, entry.name));

for (let start = 0; start < files.length; start += 100) await trash(files.slice(start, start + 100), { glob: false });
