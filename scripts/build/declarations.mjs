import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { DIST, ROOT } from './bundle.mjs';

/** Writes the declarations of the library's face, and only those that it leads to. */
export function writeDeclarations() {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const [rootDir, outDir] = [path.join(ROOT, 'src'), path.join(DIST, 'types')];
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram([path.join(rootDir, 'index.ts')], { ...options, ...emitting, rootDir, outDir });

  const modules = new Set(['index']);
  for (const name of modules) {
    const { diagnostics } = program.emit(program.getSourceFile(path.join(rootDir, `${name}.ts`)), (file, text) => {
      ts.sys.writeFile(file, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith('.')) throw new Error(`The public types of ${name} need "${fileName}".`);
        modules.add(path.join(path.dirname(name), fileName));
      }
    });
    if (diagnostics[0]) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
  }
  fs.writeFileSync(path.join(outDir, 'index.d.mts'), `export * from './index.js';\n`);
}
