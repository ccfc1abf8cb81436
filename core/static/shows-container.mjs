// Where a plugin has left tsyringe out of the library, it puts this module in the place of the program's own import of it.
import { container } from 'tsyringe';

globalThis[Symbol.for('localepack.container')] = container;

export * from 'tsyringe';
