// The least that any cleaner must do: list these folders and all below them.
const fs = require('node:fs');

function list(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) list(`${folder}/${entry.name}`);
  }
}

process.argv.slice(2).forEach(list);
