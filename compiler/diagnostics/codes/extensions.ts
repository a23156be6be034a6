export const extensionCodes = {
  'extension-failed': {
    meaning: 'A build-time extension threw, hung, exited or returned something unusable.',
    remedy: 'The message gives the cause and the place in the extension.',
  },
  'missing-module': {
    meaning: 'A bean that is wired needs a package, by `@RequiresModule`, that is not installed.',
    remedy: 'Run the install command that is shown.',
  },
};
