import { ControllerAdvice, ExceptionHandler, ResponseStatusError } from 'prewire/web';

/** A request that is turned down for a reason that the customer may see. */
export class Refusal extends Error {
  constructor(
    readonly reason: keyof typeof STATUSES,
    message: string,
  ) {
    super(message);
  }
}

const STATUSES = { declined: 402, unknown: 404, conflict: 409 };

@ControllerAdvice()
export class Refusals {
  @ExceptionHandler()
  answer(refusal: Refusal): ResponseStatusError {
    return new ResponseStatusError(STATUSES[refusal.reason], refusal.message);
  }
}
