// Preloaded into dfs, to leave its peak resident memory and the threads it started in usage.json.
const { writeFileSync } = require('node:fs');

let threads = 0;
process.on('worker', () => threads++);
process.on('exit', () => {
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  writeFileSync('usage.json', JSON.stringify({ peakBytes, threads }));
});
