export const toolCodes = {
  'missing-entry': {
    meaning: 'An entry file does not exist.',
    remedy: 'Name the entry on the command line; the default is `src/main.ts`.',
  },
};
