import { useCallback, useEffect, useRef } from 'react';

export function useThrottledCallback<Args extends unknown[]>(
  callback: (...args: Args) => void,
  wait: number,
): (...args: Args) => void {
  const latest = useRef(callback);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const waiting = useRef<Args>(undefined);

  useEffect(() => {
    latest.current = callback;
  });
  useEffect(
    () => () => {
      clearTimeout(timer.current);
      timer.current = waiting.current = undefined;
    },
    [],
  );

  return useCallback(
    (...args) => {
      function runWaiting(): void {
        const due = waiting.current;
        waiting.current = undefined;
        timer.current = due && setTimeout(runWaiting, wait);
        if (due) latest.current(...due);
      }
      waiting.current = args;
      if (timer.current === undefined) runWaiting();
    },
    [wait],
  );
}
