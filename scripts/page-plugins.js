import { createHash } from 'node:crypto';

/** Formulas are compiled at run time, hence 'unsafe-eval'; Plotly and Mantine set styles inline. Nothing may connect. */
const policy = (scripts) =>
  `default-src 'none'; script-src ${scripts} 'unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; worker-src 'self' blob:; base-uri 'none'; form-action 'none'`;

const withPolicy = (html, scripts) =>
  html.replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${policy(scripts)}" />\n    <title>`);

/** Adds the content security policy to the built site. */
export const sitePolicy = () => ({
  name: 'site-policy',
  apply: 'build',
  transformIndexHtml: (html) => withPolicy(html, "'self'"),
});

/** Folds the script, the worker, the styles and the licence notices into one page, which then works from disk. */
export const singleFile = (icon) => ({
  name: 'single-file',
  config: () => ({ resolve: { alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] } }),
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const files = Object.values(bundle);
      const ending = (suffix) => files.filter(({ fileName }) => fileName.endsWith(suffix));
      // Either of these would end the script element early, or keep it from ending.
      const script = files
        .find(({ isEntry }) => isEntry)
        .code.replaceAll('__VITE_PRELOAD__', 'void 0')
        .replace(/<(?=\/script|!--)/gi, '\\x3C')
        .replace(/\r\n?/g, '\n')
        .replaceAll('\0', '\\0');
      const page = withPolicy(
        bundle['index.html'].source,
        `'sha256-${createHash('sha256').update(script).digest('base64')}'`,
      )
        .replace(/<script.*<\/script>|<link rel="stylesheet".*>/g, '')
        .replace(/href="[^"]*icon\.svg"/, `href="data:image/svg+xml,${encodeURIComponent(icon)}"`)
        .replace(
          '</head>',
          () =>
            `<style>${ending('.css')
              .map(({ source }) => source)
              .join('')}</style><script type="module">${script}</script></head>`,
        );
      const notices = bundle['licences.txt'].source.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
      // The script holds this tag too, in its strings.
      const end = page.lastIndexOf('</body>');
      const source = `${page.slice(0, end)}<template id="licences">${notices}</template>${page.slice(end)}`;
      for (const name of Object.keys(bundle)) delete bundle[name];
      this.emitFile({ type: 'asset', fileName: 'tauscope.html', source });
    },
  },
});

const WORKER_ONLY = '\0worker-only';

/** What a technique's index loads late runs in a worker or in the command, so the page's own bundle leaves it out. */
export const withoutWorkerCode = () => ({
  name: 'without-worker-code',
  apply: 'build',
  enforce: 'pre',
  resolveId: (_, importer, { kind }) =>
    kind === 'dynamic-import' && /techniques\/[^/]+\/index\.ts$/.test(importer) ? WORKER_ONLY : null,
  load: (id) => (id === WORKER_ONLY ? "throw new Error('This part of a technique runs only in a worker.');" : null),
});
