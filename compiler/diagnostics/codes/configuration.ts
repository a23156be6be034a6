export const configurationCodes = {
  'config-syntax': {
    meaning: 'A configuration file does not parse.',
    remedy: 'Correct it at the place shown.',
  },
  'missing-config': {
    meaning: 'A file that `prewire.config.import` or `@PropertySource` names does not exist.',
    remedy: 'Correct the path, or mark it as optional.',
  },
  'misnamed-config': {
    meaning:
      'A warning. A file is nearly named like a configuration file, as `application.YML` and `application.yml.txt` are.',
    remedy: 'Rename it. Only a disk that ignores case would read the first, and none the second.',
  },
  'invalid-location': {
    meaning: 'The name of a configuration file has an unknown prefix, extension or hint.',
    remedy:
      'Use `.properties`, `.yml`, `.yaml` or `.json`, or a hint such as `[.yaml]`. End a folder with `/`.',
  },
  'invalid-profile': {
    meaning:
      "A profile's name or expression is malformed, or a file that is read too late names the profiles.",
    remedy: 'Put parentheses where `&` and `|` meet. Set `prewire.profiles.*` in a document with no profile.',
  },
  'invalid-config': {
    meaning: 'A baked value does not convert to its type, a list has a gap, or placeholders form a cycle.',
    remedy: 'Correct the value at the place shown.',
  },
  'invalid-switch': {
    meaning:
      'A warning. A file or a flag gives a switch a value that it does not list, so every start has to set another.',
    remedy: 'Correct the value, or list it in `switches`.',
  },
  'unresolved-placeholder': {
    meaning:
      'A condition, an import or the list of profiles needs a placeholder that has no value at build time.',
    remedy: 'Give it a default, set its key in a file or with `--set`, or declare a switch.',
  },
  'unknown-property': {
    meaning:
      "Nothing reads a key under a `@ConfigurationProperties` prefix, or one that is nearly prewire's own. The first is an error under `ignoreUnknown: false`.",
    remedy: 'Correct or remove the key, or pass `ignoreUnknown: true`.',
  },
  'unbindable-type': {
    meaning:
      'A `Value` or a field has a type that cannot be made from properties. A warning if it can do without.',
    remedy:
      'Annotate it with a type that binds, and derive the rest in a getter or a `@PostConstruct` method.',
  },
};
