// Every feature that a text can need.
import './flatten.js';
import './flutter.js';
import './flutter-escaping.js';
import './formatjs.js';
import './gaps.js';
import './i18n-js.js';
import './i18next.js';
import './i18next-formats.js';
import './java.js';
import './masks.js';
import './plain.js';
import './plural-lists.js';
import './printf.js';
import './styles.js';
import './vue-i18n.js';
import { inPseudoLocale } from '../bundle/pseudo-layer.js';
import { features } from '../message/features.js';

features.pseudo = inPseudoLocale;

export {};
