export interface Tax {
  add(price: number): number;
}
