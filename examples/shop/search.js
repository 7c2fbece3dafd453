import debounce from 'lodash/debounce.js';

export function onInput(event, lookUp) {
  const later = debounce(lookUp, 300);
  later(event.target.value);
}
