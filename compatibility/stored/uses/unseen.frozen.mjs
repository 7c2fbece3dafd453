import debounce from 'lodash/debounce.js';

// 9e78bea passes this for its name.
export function data(text, search) {
  const later = debounce(search, 300);
  later(text);
}

// It does not see an inline timer, and has no rule on replies.
let timer;
export function suggest(text, show) {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const reply = await fetch(`/suggest?q=${text}`);
    show(await reply.json());
  }, 200);
}
