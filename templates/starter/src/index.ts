export { GreetingAutoConfiguration } from './auto-configuration';
export { PlainGreeter, type Greeter } from './greeter';
export { GreetingProperties } from './properties';
