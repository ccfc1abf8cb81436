export { Header } from 'tar/header';
export { Pax } from 'tar/pax';
