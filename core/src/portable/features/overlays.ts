// What a page needs only if some locale has nothing but an override or a branding.
import { overlays } from '../bundle/overlays.js';
import { features } from '../message/features.js';

features.overlays = overlays;

export {};
