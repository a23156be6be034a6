export {
  ControllerAdvice,
  CrossOrigin,
  DeleteMapping,
  EnableOpenApi,
  EnableStaticFiles,
  ExceptionHandler,
  GetMapping,
  Hidden,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseStatus,
  RestController,
  type CrossOriginOptions,
  type MappingOptions,
  type OpenApiOptions,
  type RequestMappingOptions,
  type StaticFilesOptions,
} from './api/annotations.js';
export { ResponseEntity } from './api/entity.js';
export {
  InvalidRequestError,
  ResponseStatusError,
  type FieldError,
  type ProblemOptions,
} from './api/errors.js';
export { WebExchange, type WebFilter } from './api/exchange.js';
export type {
  CookieValue,
  Integer,
  PathVariable,
  RequestAttribute,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
  Valid,
} from './api/parameters.js';
export { Routes, type HttpMethod, type Route } from './api/routes.js';
export { WebServer } from './api/server.js';
export { FetchHandler, testFetch } from './hosts/fetch.js';
export { LambdaHandler, type GatewayResult } from './hosts/lambda.js';
