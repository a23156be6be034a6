export interface Greeter {
  greet(name: string): string;
}

export class PlainGreeter implements Greeter {
  constructor(private readonly salutation: string) {}

  greet(name: string): string {
    return `${this.salutation}, ${name}!`;
  }
}
