// The pseudo-locales `en-XA` and `ar-XB`. Every page can load this, and few do. So it does not install itself: importing
// the registry would make a bundler split the page's own code in two.
export { inPseudoLocale as default } from '../bundle/pseudo-layer.js';
