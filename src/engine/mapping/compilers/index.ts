import { babel } from './babel';
import type { Compiler } from './compiler';
import { sass } from './sass';
import { swc } from './swc';
import { tsc } from './tsc';

const COMPILERS: readonly Compiler[] = [tsc, babel, swc, sass];
const BY_PROGRAM = new Map(COMPILERS.flatMap((compiler) => compiler.programs.map((name) => [name, compiler])));

export const compilerOf = (program: string): Compiler | undefined => BY_PROGRAM.get(program);
