/** `Intl`, for the services that React Native's Hermes lacks. There, `features/bare-intl.ts` puts stand-ins in its place. */
export let intl = Intl;

export function replaceIntl(services: typeof Intl): void {
  intl = services;
}
