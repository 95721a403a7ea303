import { noticesFor } from './licence-notices.js';

/** Plugins that share one list of modules, since Vite bundles each worker in a build of its own. */
export function licenceNotices() {
  const modules = new Set();

  function generateBundle(_, bundle) {
    // Styles leave the chunks before this, so they are taken from the list of all that was loaded.
    for (const id of this.getModuleIds()) if (/\.css($|\?)/.test(id)) modules.add(id);
    for (const { moduleIds = [] } of Object.values(bundle)) for (const id of moduleIds) modules.add(id);
  }

  return {
    /** For a worker's build. */
    collect: () => ({ name: 'collect-licences', apply: 'build', generateBundle }),
    /** Writes the notices of all that this build and its workers contain. */
    write: (fileName) => ({
      name: 'write-licences',
      apply: 'build',
      generateBundle(options, bundle) {
        generateBundle.call(this, options, bundle);
        // The mark makes a browser read the text as UTF-8, whatever a server says.
        const mark = fileName.endsWith('.txt') ? '\ufeff' : '';
        this.emitFile({ type: 'asset', fileName, source: mark + noticesFor(modules) });
      },
    }),
  };
}
