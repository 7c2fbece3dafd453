import throttle from 'lodash/throttle.js';

const measure = throttle((element) => element.getBoundingClientRect(), 100);

export const widthOf = (element) => measure(element).width;
