# The function's environment outranks this file: GREETING_DEFAULT_NAME=stranger.
greeting:
  default-name: world
