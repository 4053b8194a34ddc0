import react from '@vitejs/plugin-react';
import pxToRem from 'postcss-pxtorem';
import { defineConfig } from 'vite';
import { COMMAND_POLICIES } from '../../packages/protocol/src/methods/policies.ts';

export default defineConfig({
  // The bridge may be served under any path, and sets the document's <base> to it.
  base: './',
  plugins: [
    react(),
    {
      // KaTeX has each font in three formats, and every browser that runs the page takes the first.
      name: 'katex-woff2-only',
      enforce: 'pre',
      transform: {
        filter: { id: /katex\.css$/ },
        handler: (css) => css.replace(/, url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, ''),
      },
    },
  ],
  // The table itself would bring its validator into the page.
  define: { COMMAND_POLICIES: JSON.stringify(COMMAND_POLICIES) },
  // So that text follows the chosen text size. Editors and terminals size their own.
  css: { postcss: { plugins: [pxToRem({ propList: ['font', 'font-size', 'line-height'], exclude: /node_modules/ })] } },
  worker: { format: 'es' },
  // Vite's scan does not follow a worker, and it reloads the page when it finds a dependency late.
  optimizeDeps: { entries: ['index.html', 'src/**/*.worker.ts'] },
  build: {
    // The oldest versions that docs/systems.md names.
    target: ['chrome111', 'edge111', 'firefox121', 'safari16.4', 'ios16.4'],
    outDir: '../../dist/web',
    emptyOutDir: true,
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    // Monaco is large, and is loaded with the first diff.
    chunkSizeWarningLimit: 4_000,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { index: 'index.html', 'service-worker': 'service-worker/main.ts' },
      // A service worker keeps its address, and reaches only what is in its own folder or below.
      output: { entryFileNames: ({ name }) => (name === 'index' ? 'assets/[name]-[hash].js' : '[name].js') },
    },
  },
});
