import debounce from 'lodash/debounce.js';

export function onInput(text, search) {
  debounce(search, 300)(text);
}

export const save = debounce((text) => console.log(text), 500, true);

export const resize = debounce(() => console.log('resized'), 100);
