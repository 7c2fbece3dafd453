import { useEffect, useInsertionEffect, useMemo, useRef } from 'react';
import { type Limited, type ThrottleOptions, throttle } from 'throttle-spec/reference';

/** A throttled `callback` that lasts across renders. An unmount or a change of options drops the waiting call. */
export function useThrottledCallback<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
  wait: number,
  { leading, trailing }: Omit<ThrottleOptions, 'signal'> = {},
): Limited<unknown, Args, Result> {
  const latest = useRef(callback);
  // This kind of effect runs before any that could make a call.
  useInsertionEffect(() => {
    latest.current = callback;
  });
  const throttled = useMemo(
    () => throttle((...args: Args) => latest.current(...args), wait, { leading, trailing }),
    [wait, leading, trailing],
  );
  // It still works after `cancel`, which matters since StrictMode cleans up once at the start.
  useEffect(() => throttled.cancel, [throttled]);
  return throttled;
}
