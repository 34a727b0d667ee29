const HINT = '//# allFunctionsCalledOnLoad\n';
/** The modules that draw a first document. */
const EARLY = /\/src\/app\/(main|shell\/Editor|features\/inspector\/Inspector)\.tsx$/;

/**
 * Has V8 compile those modules, and what they import, on another thread as they arrive. Compiling function by function
 * doubles the task that first draws a document. The hint counts only on a file's first line.
 */
export function compileHints() {
  return {
    name: 'compile-hints',
    apply: 'build',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const early = Object.values(bundle).filter(({ moduleIds }) =>
          moduleIds?.some((id) => EARLY.test(id)),
        );
        for (const name of new Set(early.flatMap(({ fileName, imports }) => [fileName, ...imports])))
          bundle[name].code = HINT + bundle[name].code;
      },
    },
  };
}
