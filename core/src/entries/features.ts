// Every feature, for a binding. The build turns an import of this file into one of `localepack/features`.
import '../portable/features/all.js';

export {};
