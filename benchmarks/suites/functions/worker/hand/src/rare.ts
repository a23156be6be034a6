export { reject } from './rejects';
