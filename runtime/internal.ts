/** The helpers that generated code imports. Not for applications: they change with the compiler. */
export * from './config/index.js';
