/** The keys that prewire itself reads. */
import type { Shape } from './shape.js';

const TEXT: Shape = { kind: 'scalar', choices: [], converters: ['asText'] };
const TEXTS: Shape = { kind: 'listOf', element: TEXT };

export const OWN_KEYS: readonly { key: string; shape: Shape; doc: string; defaultValue?: unknown }[] = [
  { key: 'prewire.profiles.active', shape: TEXTS, doc: 'The active profiles. The highest source decides.' },
  {
    key: 'prewire.profiles.include',
    shape: TEXTS,
    doc: 'Profiles that are active as well, from every source.',
  },
  {
    key: 'prewire.profiles.default',
    shape: TEXTS,
    doc: 'The profiles that count while none is active.',
    defaultValue: 'default',
  },
  {
    key: 'prewire.profiles.group',
    shape: { kind: 'recordOf', element: TEXTS },
    doc: 'For a profile, the others that it brings with it.',
  },
  {
    key: 'prewire.config.import',
    shape: TEXTS,
    doc: 'Files to bake in just above this document. Put optional: before one that may be missing.',
  },
  {
    key: 'prewire.config.activate.on-profile',
    shape: TEXTS,
    doc: 'This document counts only when one of these profile expressions holds.',
  },
  {
    key: 'prewire.config.location',
    shape: TEXTS,
    doc: 'Files and folders to read at start. Needs externalConfig.',
  },
  {
    key: 'prewire.config.additional-location',
    shape: TEXTS,
    doc: 'Like prewire.config.location, and outranks it.',
  },
  {
    key: 'prewire.autoconfigure.exclude',
    shape: TEXTS,
    doc: 'Auto-configurations to leave out, as package#Class.',
  },
];
