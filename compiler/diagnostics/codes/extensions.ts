export const extensionCodes = {
  'extension-failed': {
    meaning: 'A build-time extension threw, hung, exited or returned something unusable.',
    remedy: 'The message gives the cause and the place in the extension.',
  },
};
