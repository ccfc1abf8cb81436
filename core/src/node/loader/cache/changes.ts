/** When each base name and branding last changed. The times are revision numbers, which `Links` counts. */
export class Changes {
  #everything = 0;
  /** By base name, or by base name and branding's suffix. */
  readonly #names = new Map<string, number>();

  record(revision: number, baseName: string | undefined, brand: string): void {
    if (baseName !== undefined) return void this.#names.set(baseName + brand, revision);
    this.#everything = revision;
    this.#names.clear();
  }

  /** Whether what was read at `revision` is out of date. */
  since(revision: number, baseName: string, brand: string): boolean {
    return (
      Math.max(this.#everything, this.#names.get(baseName) ?? 0, this.#names.get(baseName + brand) ?? 0) > revision
    );
  }
}
