/** A Node stream or an async generator as a response's body. Text is sent as UTF-8. */
export function toStream(source: AsyncIterable<unknown> & { destroy?(): void }): ReadableStream<Uint8Array> {
  const iterator = source[Symbol.asyncIterator]();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const { done, value } = await iterator.next();
    if (done) return controller.close();
    if (typeof value === 'string') return controller.enqueue(new TextEncoder().encode(value));
    if (value instanceof Uint8Array) return controller.enqueue(value);
    cancel();
    throw new TypeError('a streamed result must give strings or bytes');
  };
  const cancel = (): void => {
    // `return` waits for the next chunk, which a quiet Node stream may never have.
    source.destroy?.();
    iterator.return?.().catch(() => {});
  };
  // The first read is not put off, since a Node stream that fails before anyone listens ends the process.
  return new ReadableStream({ start: pull, pull, cancel }, { highWaterMark: 0 });
}
