// The page's code comes in a few files. Left to itself, the bundler makes over a hundred, and each costs a request.

/** What a first document needs: the floors below the features, and the parts of features that load with the editor. */
const EDITOR = [
  /\/src\/app\/(grid|workspace|widgets|files|persistence|shell)\/(?!Menu\.tsx|menu\.module)/,
  /\/src\/app\/features\/(inspector\/|editing\/|\w+\/marks\.ts)/,
  /\/(SwapDialog|FillGapsDialog)\.tsx$|\/(images|numbers\/numbers|numbers\/opening|known-formats)\.ts$/,
  /\/lucide-react\//,
];
/** These bring a large library or text along, and so stay apart. */
const HEAVY =
  /\/(LayoutPanel|SourceEditor)\.tsx$|\/(highlighting|yaml-language)\.ts$|\/features\/(manual|examples)\//;

/** A group takes what its modules import too, unless an earlier one has that. */
export const PAGE_CHUNKS = [
  { name: 'start', tags: ['$initial'], priority: 3 },
  { name: 'editor', test: (id) => EDITOR.some((form) => form.test(id)), priority: 2 },
  { name: 'tools', test: (id) => id.includes('/src/app/features/') && !HEAVY.test(id), priority: 1 },
];
