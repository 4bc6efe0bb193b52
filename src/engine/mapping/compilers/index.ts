import { babel } from './babel';
import type { Compiler } from './compiler';
import { sass } from './sass';
import { swc } from './swc';
import { tsc } from './tsc';

export const COMPILERS: readonly Compiler[] = [tsc, babel, swc, sass];
