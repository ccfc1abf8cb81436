/** An environment variable. A browser has none, and Deno refuses to tell without `--allow-env`. */
export function environmentVariable(name: string): string | undefined {
  try {
    return (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env[name];
  } catch {
    return undefined;
  }
}
