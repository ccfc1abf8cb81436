'use client';
// Where server components cross over. The import is resolved again on the other side, by that side's conditions.
export { LocaleProvider, useBundle, useLocale } from 'localepack/react';
