// The versions of packages, as Semantic Versioning has them.

const NUMBER = String.raw`(?:0|[1-9]\d*)`;
const PRERELEASE_PART = String.raw`(?:${NUMBER}|\d*[A-Za-z-][A-Za-z\d-]*)`;
const BUILD_PART = String.raw`[A-Za-z\d-]+`;
const VERSION = new RegExp(
  String.raw`^(?<main>${NUMBER}\.${NUMBER}\.${NUMBER})` +
    String.raw`(?:-(?<prerelease>${PRERELEASE_PART}(?:\.${PRERELEASE_PART})*))?` +
    String.raw`(?:\+${BUILD_PART}(?:\.${BUILD_PART})*)?$`,
);

export const isVersion = (text: string): boolean => VERSION.test(text);

/** It is negative if `a` is the earlier. What is no version comes before all that are. */
export function compareVersions(a: string, b: string): number {
  const [first, second] = [VERSION.exec(a)?.groups, VERSION.exec(b)?.groups];
  if (!first || !second) return Number(Boolean(first)) - Number(Boolean(second));
  const main = compareParts(first.main!, second.main!);
  if (main) return main;
  if (first.prerelease && second.prerelease) return compareParts(first.prerelease, second.prerelease);
  return Number(!first.prerelease) - Number(!second.prerelease);
}

function compareParts(a: string, b: string): number {
  const [first, second] = [a.split('.'), b.split('.')];
  const at = first.findIndex((part, position) => part !== second[position]);
  if (at < 0 || at >= second.length) return first.length - second.length;
  const [own, other] = [first[at]!, second[at]!];
  const [isNumber, isOtherNumber] = [/^\d+$/.test(own), /^\d+$/.test(other)];
  if (isNumber && isOtherNumber) return Number(own) - Number(other);
  if (isNumber !== isOtherNumber) return isNumber ? -1 : 1;
  return own < other ? -1 : 1;
}
