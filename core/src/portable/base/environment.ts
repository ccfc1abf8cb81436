/** Reads an environment variable. Returns `undefined` in a browser, and in Deno without `--allow-env`. */
export function environmentVariable(name: string): string | undefined {
  try {
    return (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env[name];
  } catch {
    return undefined;
  }
}
