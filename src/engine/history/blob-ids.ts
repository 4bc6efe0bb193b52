import fs from 'node:fs';
import { remember } from '../support/collections';
import { digest } from '../support/digest';

/** Larger files are not compared, and so are never proved to be copies. */
const MAX_BYTES = 64_000_000;

/** The bytes as they are, with the line ends that git stores on Windows, and as Git LFS stores them. */
function storedForms(bytes: Buffer): Buffer[] {
  const hash = digest('sha256', bytes);
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${hash}\nsize ${bytes.length}\n`;
  const unix = bytes.includes('\r\n') ? [Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')] : [];
  return [bytes, ...unix, Buffer.from(pointer)];
}

function idsOf(file: string, algorithm: string): string[] {
  try {
    const forms = fs.statSync(file).size > MAX_BYTES ? [] : storedForms(fs.readFileSync(file));
    return forms.map((form) => digest(algorithm, `blob ${form.length}\0`, form));
  } catch {
    return [];
  }
}

/** Makes a test of whether a file has the content of one of some blobs. It reads the file when first asked. */
export function blobTest(file: string): (blobs: readonly string[]) => boolean {
  const ids = new Map<string, string[]>();
  return (blobs) => {
    const algorithm = blobs[0]?.length === 64 ? 'sha256' : 'sha1';
    return blobs.length > 0 && remember(ids, algorithm, () => idsOf(file, algorithm)).some((id) => blobs.includes(id));
  };
}
