export interface Store<T> {
  find(id: string): T | undefined;
  save(item: T): void;
}

export abstract class MemoryStore<T extends { id: string }> implements Store<T> {
  readonly #items = new Map<string, T>();

  find(id: string): T | undefined {
    return this.#items.get(id);
  }

  save(item: T): void {
    this.#items.set(item.id, item);
  }
}
