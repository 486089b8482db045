// Writes the library's type declarations beside its bundle. The plug-ins that do this need Node 22.
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** Emits the declarations of `entry` and of the files that they import, into `types/`. */
export function declarations(entry) {
  return {
    name: 'declarations',
    generateBundle() {
      const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
      const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
      const emitting = {
        noEmit: false,
        noCheck: true,
        declaration: true,
        emitDeclarationOnly: true,
        stripInternal: true,
        types: [],
        lib: ['lib.es2023.d.ts'],
      };
      // The public types need no package, and reading the packages' own would take most of the time.
      const host = {
        ...ts.createCompilerHost(options),
        fileExists: (path) => !path.includes('node_modules') && ts.sys.fileExists(path),
      };
      host.resolveModuleNameLiterals = (names, from) =>
        names.map(({ text }) => ts.resolveModuleName(text, from, options, host));
      const program = ts.createProgram([entry], { ...options, ...emitting }, host);
      const paths = new Set([resolve(entry)]);
      for (const path of paths) {
        // Node's resolution needs each import to name its file in full.
        const inFull = (_, before, specifier) => {
          if (!specifier.startsWith('.'))
            this.error(
              `The library's types need "${specifier}", which its users lack. Mark that export of ${path} @internal.`,
            );
          const isFile = program.getSourceFile(resolve(dirname(path), `${specifier}.ts`));
          const stem = isFile ? specifier : `${specifier}/index`;
          paths.add(resolve(dirname(path), `${stem}.ts`));
          return `${before}'${stem}.js'`;
        };
        program.emit(program.getSourceFile(path), (_, text) =>
          this.emitFile({
            type: 'asset',
            fileName: `types/${relative(dirname(entry), path).replaceAll('\\', '/').replace(/ts$/, 'd.ts')}`,
            source: text.replace(/(^(?:import|export) .* from |import\()['"]([^'"]+)['"]/gm, inFull),
          }),
        );
      }
    },
  };
}
