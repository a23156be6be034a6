/** What marks controllers and their methods. The build reads these, and nothing of them is left at run time. */
import { annotation, Component, Controller } from 'prewire';
import type { HttpMethod } from './routes.js';

type Paths = string | readonly string[];

const autoConfiguration = 'prewire#WebAutoConfiguration';

export interface MappingOptions {
  /** Such as `/orders/{id}`. A `${placeholder}` is resolved at build time. */
  path?: Paths;
  /** The result's media type. Default: by its value. */
  produces?: string;
}

export interface RequestMappingOptions extends MappingOptions {
  /** Default: GET, POST, PUT, PATCH and DELETE. */
  method?: HttpMethod | readonly HttpMethod[];
}

/**
 * A bean whose mapped methods answer HTTP requests.
 *
 * @example
 * \@RestController()
 * class Greetings {
 *   \@GetMapping('/hello/{name}') hello(name: PathVariable): string { return `Hello, ${name}`; }
 * }
 */
export const RestController = annotation((name?: string) => [Controller(name)], {
  targets: ['class'],
  autoConfiguration,
});

/** What every mapping is made of, so that the build has only one annotation to look for. */
export const Mapped = annotation((_mapping?: Paths | RequestMappingOptions, _method?: HttpMethod) => [], {
  repeatable: true,
  autoConfiguration,
});

/** On a method: its route. On a controller: the path that its routes start with, and their defaults. */
export const RequestMapping = annotation((mapping?: Paths | RequestMappingOptions) => [Mapped(mapping)], {
  targets: ['class', 'method'],
  inherited: true,
});

const onMethod = { targets: ['method'], inherited: true } as const;

/** Answers GET and HEAD. */
export const GetMapping = annotation(
  (mapping?: Paths | MappingOptions) => [Mapped(mapping, 'GET')],
  onMethod,
);
export const PostMapping = annotation(
  (mapping?: Paths | MappingOptions) => [Mapped(mapping, 'POST')],
  onMethod,
);
export const PutMapping = annotation(
  (mapping?: Paths | MappingOptions) => [Mapped(mapping, 'PUT')],
  onMethod,
);
export const PatchMapping = annotation(
  (mapping?: Paths | MappingOptions) => [Mapped(mapping, 'PATCH')],
  onMethod,
);
export const DeleteMapping = annotation(
  (mapping?: Paths | MappingOptions) => [Mapped(mapping, 'DELETE')],
  onMethod,
);

/** The status of the method's result. Default: 200, or 204 when there is none. */
export const ResponseStatus = annotation((_status: number) => [], onMethod);

/** Answers for the errors that the type of the method's first parameter names, subclasses included. */
export const ExceptionHandler = annotation(() => [], { ...onMethod, autoConfiguration });

/** A bean whose `@ExceptionHandler` methods apply to every request, after a controller's own. */
export const ControllerAdvice = annotation((name?: string) => [Component(name)], { targets: ['class'] });

export interface CrossOriginOptions {
  /** Such as `https://shop.example`, `https://*.example` or a `${placeholder}` for a list. Default: any. */
  origins?: string | readonly string[];
  /** The request headers that a page may send. Default: any. */
  allowedHeaders?: readonly string[];
  /** The response headers that a page may read. */
  exposedHeaders?: readonly string[];
  /** Lets pages send cookies. It needs `origins`. */
  allowCredentials?: boolean;
  /** The seconds for which a browser may keep a preflight's answer. Default 1800. */
  maxAge?: number;
}

/** Allows pages of other origins to call a method, a controller, or on any other bean every route. */
export const CrossOrigin = annotation((_options?: string | CrossOriginOptions) => [], {
  targets: ['class', 'method'],
  inherited: true,
  autoConfiguration,
});

export interface StaticFilesOptions {
  /** From the working directory; it may hold a `${placeholder}`. Default `public`. */
  folder?: string;
  /** Where the files appear. Default `/`. */
  path?: string;
  /** Default `no-cache`. */
  cacheControl?: string;
}

/** Serves a folder's files for the requests that no route takes. */
export const EnableStaticFiles = annotation((_options?: string | StaticFilesOptions) => [], {
  targets: ['class'],
  repeatable: true,
  autoConfiguration,
});

export interface OpenApiOptions {
  /** Default: the name of the annotated class. */
  title?: string;
  /** Default `1.0.0`. */
  version?: string;
  description?: string;
  /** The URLs that the paths start from. */
  servers?: readonly string[];
  /** In the output folder. Default `openapi.json`. */
  file?: string;
  /** Also serves the document at this path. */
  path?: string;
}

/** Makes the build write an OpenAPI 3.1 document. */
export const EnableOpenApi = annotation((_options?: OpenApiOptions) => [], {
  targets: ['class'],
  autoConfiguration,
});

/** Leaves a controller or a method out of the OpenAPI document. */
export const Hidden = annotation(() => [], { targets: ['class', 'method'], inherited: true });
