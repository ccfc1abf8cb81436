import 'reflect-metadata';
import localepack from 'localepack/vite';
import { container } from 'tsyringe';

// The brand pack's provider runs at build time, and takes this as a constructor argument.
container.register('com.example.app.company', { useValue: 'Acme' });

export default {
  publicDir: '../public',
  server: { host: '127.0.0.1' },
  plugins: [localepack({ application: '..', container, served: true })],
};
