import react from '@vitejs/plugin-react';
import icons from 'unplugin-icons/vite';
import { defineConfig } from 'vite';

// Separate entries, so that a payer's phone loads none of the admin's code.
export default defineConfig({
  root: 'client',
  plugins: [react(), icons({ compiler: 'raw' })],
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    chunkSizeWarningLimit: 900,
    rolldownOptions: {
      input: {
        admin: 'client/admin/index.html',
        checkout: 'client/checkout/index.html',
        portal: 'client/portal/index.html',
        embed: 'client/checkout/embed/host.ts',
      },
      // Other people's sites name the embedding script, so its address never changes.
      output: { entryFileNames: ({ name }) => (name === 'embed' ? 'embed.js' : 'assets/[name]-[hash].js') },
    },
  },
});
