// Prints the peak resident memory in kB. On Linux, getrusage would count that of the parent before the exec too.
const fs = require('node:fs');

process.on('exit', () => {
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  fs.writeSync(2, `peak-memory ${/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS}\n`);
});
