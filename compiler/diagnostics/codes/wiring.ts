export const wiringCodes = {
  'missing-bean': {
    meaning: 'No bean fits a required injection point.',
    remedy: 'Declare one, or make the dependency optional.',
  },
};
