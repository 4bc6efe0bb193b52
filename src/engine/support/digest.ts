// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and a clean tree hashes nothing
const crypto = () => require('node:crypto') as typeof import('node:crypto');

/** The hash of these parts, one after the other, in hexadecimal. */
export function digest(algorithm: string, ...parts: readonly (string | Buffer)[]): string {
  const hash = crypto().createHash(algorithm);
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}
