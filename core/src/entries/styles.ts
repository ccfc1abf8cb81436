// Every feature, for a binding. The build turns an import of this file into one of `localepack/internal/all`.
import '../portable/features/all.js';

export {};
