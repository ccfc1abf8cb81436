// Runs in every target, so it imports nothing.

const COUNTS = [1, 2, 5];

/** Every key of a bundle, as text and formatted, with all the arguments that its source text names. */
export function dump(bundle, source) {
  const entries = [...bundle.keySet()].sort().map((key) => {
    const value = bundle.getObject(key);
    if (typeof value !== 'string' || !value.includes('{')) return [key, value];
    const names = String(source.find(key)).match(/(?<=\{\s*)\w+/g) ?? [];
    const formatted = COUNTS.map((count) => {
      try {
        return bundle.format(key, Object.fromEntries(names.map((name) => [name, count])));
      } catch (error) {
        return error.code;
      }
    });
    return [key, value, ...formatted];
  });
  return { locale: String(bundle.locale), entries };
}
