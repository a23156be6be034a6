import { replace, runTest, type TestOptions } from 'prewire/testing';
import { App } from '../src/app';
import type { Clock } from '../src/clock';

export const clockAt = (time: number) => replace<Clock>({ now: () => time });

export const startShop = (options?: TestOptions) => runTest(App, options);
