import { describeThrottle } from 'throttle-spec/vitest';
import { throttle } from './leading-only.js';

describeThrottle(throttle, { profile: 'leading-only' });
