// Decides whether a request gets in, and for whom.
import { checkBranding } from '../../../node/packages/branding.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import type { Question } from '../http/exchange.js';
import { PROOF_HEADER } from '../http/routes.js';
import type { Access } from './options.js';

export interface Admission {
  user: string | undefined;
  /** It is empty for everyone. */
  branding: string;
}

const LONGEST_NAME = 200;

/** It is `undefined` for a refusal. A result that was surely meant to let someone in, and cannot, throws. */
export function admissionOf(result: unknown): Admission | undefined {
  // A handler that returns a redirect or an error means no.
  const isRefusal =
    !result ||
    typeof result !== 'object' ||
    Array.isArray(result) ||
    result instanceof Error ||
    result instanceof Response;
  if (isRefusal) return undefined;
  const { user, branding } = result as Access;
  if ('branding' in result) {
    if (typeof branding !== 'string' || !branding)
      throw new LocalepackError(
        'INVALID_ARGUMENT',
        `authorize has given the branding ${String(JSON.stringify(branding))}, which is no name. For someone who changes everyone's texts, leave the field out`,
      );
    checkBranding(branding);
  }
  const name = typeof user === 'string' || typeof user === 'number' ? String(user) : '';
  return { user: name.replace(/[\p{Cc}\p{Cs}]/gu, ' ').slice(0, LONGEST_NAME) || undefined, branding: branding ?? '' };
}

/**
 * Whether a browser has sent a call for another site. A page's own header would be proof enough, but for the applications
 * that let any site send any header.
 */
export function isFromAnotherSite({ header }: Question): boolean {
  const [site, origin] = [header('sec-fetch-site'), header('origin')];
  if (origin !== undefined && origin !== header(PROOF_HEADER)) return true;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  // Over plain HTTP, a browser says only the origin. A proxy may have changed the host.
  const hosts = [
    header('host'),
    header('x-forwarded-host')?.split(',')[0],
    /\bhost="?([^";,]+)/i.exec(header('forwarded') ?? '')?.[1],
  ];
  return (
    origin !== undefined &&
    !hosts.some((host) => host && origin.replace(/^https?:\/\//, '') === host.trim().toLowerCase())
  );
}
