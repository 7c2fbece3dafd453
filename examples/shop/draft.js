import debounce from 'lodash/debounce.js';

export const saveDraft = debounce((text) => localStorage.setItem('draft', text), 500, { maxWait: 2000 });
