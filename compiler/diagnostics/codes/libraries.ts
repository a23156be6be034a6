export const libraryCodes = {
  'invalid-manifest': {
    meaning: "A package's manifest is missing, damaged, or written by a newer prewire.",
    remedy: 'Reinstall or rebuild the package, or upgrade prewire.',
  },
};
