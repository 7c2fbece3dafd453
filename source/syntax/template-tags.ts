/** Ember's files, which are code with `<template>` tags in it. */
export const TEMPLATE_TAG_FILE = /\.g[jt]s$/i;

/** Comments and strings come first, so that a tag inside one is passed over. */
const PASSED_OVER_OR_TAG =
  /\/\/.*|\/\*[\s\S]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[\s\S])*`|(<template(?:\s[^>]*)?>[\s\S]*?<\/template\s*>)/g;

/** A tag may stand as an expression, a statement or a member of a class. So may `0`, which takes its place. No offset moves. */
export const withoutTemplateTags = (text: string): string =>
  text.replace(PASSED_OVER_OR_TAG, (whole, tag?: string) =>
    tag === undefined ? whole : `0${tag.slice(1).replace(/[^\r\n\u2028\u2029]/g, ' ')}`,
  );
