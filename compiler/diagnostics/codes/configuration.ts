export const configurationCodes = {
  'config-syntax': {
    meaning: 'A configuration file does not parse.',
    remedy: 'Correct it at the place shown.',
  },
  'invalid-profile': {
    meaning: "A profile's name or expression is malformed.",
    remedy: 'Put parentheses where `&` and `|` meet.',
  },
};
