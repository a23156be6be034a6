import { ComponentScan, Repository, annotation, type Decorator } from 'prewire';
import { failure } from '../failure.js';

/**
 * A bean whose methods are SQL statements. The build checks each against its parameters and return type.
 *
 * @example
 * @Mapper()
 * class Products {
 *   @Select('select * from products where sku = #{sku}')
 *   find(sku: string): Promise<Product | undefined> {
 *     return generated(sku);
 *   }
 * }
 */
export const Mapper: (name?: string) => Decorator = annotation((name?: string) => [Repository(name)], {
  targets: ['class'],
});

/** Finds mappers, and nothing else, in folders or packages that the application's own scan does not reach. */
export const MapperScan: (...paths: [string, ...string[]]) => Decorator = annotation(
  (...paths: [string, ...string[]]) => [
    ComponentScan({ paths, include: [{ annotation: Mapper }], useDefaultFilters: false }),
  ],
  { targets: ['class'], repeatable: true },
);

const onMethod = { targets: ['method'], autoConfiguration: 'prewire#SqlAutoConfiguration' } as const;

/** A query. The return type says whether it gives one row, an optional row or a list. */
export const Select: (sql: string) => Decorator = annotation((_sql: string) => [], onMethod);

/** Gives the number of rows, or with `returning` what a `@Select` would. */
export const Insert: (sql: string) => Decorator = annotation((_sql: string) => [], onMethod);

/** Gives the number of rows, or with `returning` what a `@Select` would. */
export const Update: (sql: string) => Decorator = annotation((_sql: string) => [], onMethod);

/** Gives the number of rows, or with `returning` what a `@Select` would. */
export const Delete: (sql: string) => Decorator = annotation((_sql: string) => [], onMethod);

/**
 * The body of a mapper's method, since TypeScript allows no decorator on an abstract one. The bean never runs
 * it. Pass it the parameters if `noUnusedParameters` is on.
 */
export function generated(..._parameters: unknown[]): never {
  throw failure(
    'not-compiled',
    'this method has no statement behind it. It needs @Select, @Insert, @Update or @Delete, and its @Mapper must be injected, not made with `new`.',
  );
}
