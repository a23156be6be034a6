/** Maps swc's positions, which count UTF-8 bytes from 1, to UTF-16 indexes. `bytes` is the text's size. */
export function offsetsOf(text: string, bytes: number): (position: number) => number {
  if (bytes === text.length) return (position) => position - 1;

  // After each character that is not ASCII: the byte offset, and how far bytes are then ahead of units.
  const ends: number[] = [];
  const leads: number[] = [];
  let lead = 0;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    lead += character.charCodeAt(0) < 0x800 ? 1 : 2;
    ends.push(index + character.length + lead);
    leads.push(lead);
  }
  return (position) => {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle]! < position) low = middle + 1;
      else high = middle;
    }
    return position - 1 - (low === 0 ? 0 : leads[low - 1]!);
  };
}
