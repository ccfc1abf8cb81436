export { Header } from 'tar/header';
export { Parser } from 'tar/parse';
export { Pax } from 'tar/pax';
