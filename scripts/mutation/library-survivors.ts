export const LIBRARY_SURVIVORS: Readonly<Record<string, string>> = {};
