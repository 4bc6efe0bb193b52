import { textOf } from './source-map';
import type { Survey } from './survey';

const HEAD_LENGTH = 4000;
const COMPARED_OUTPUTS = 20;

/** The start of a text, which is enough to tell what wrote it. */
export const headOf = (text: string): string => text.slice(0, HEAD_LENGTH);

/** The starts of some live outputs, to compare a doubtful one with. */
export const liveHeads = ({ built }: Survey): string[] =>
  built.slice(0, COMPARED_OUTPUTS).map(({ outputs }) => headOf(textOf(outputs[0]?.file ?? '')));
