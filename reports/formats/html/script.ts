/** Filters the cards, and unfolds the one that a link leads to. The page reads whole without it. */
export const SCRIPT = `
const form = document.querySelector('form');
const cards = [...document.querySelectorAll('.card')];
function filter() {
  const { status, options } = Object.fromEntries(new FormData(form));
  for (const card of cards) {
    card.hidden = (status !== '' && card.dataset.status !== status) ||
      (options !== '' && !card.dataset.options.split('|').includes(options));
  }
  for (const row of document.querySelectorAll('tr[data-status]')) row.hidden = status !== '' && row.dataset.status !== status;
  for (const group of document.querySelectorAll('.group')) group.hidden = !group.querySelector('.card:not([hidden])');
  for (const link of document.querySelectorAll('.matrix a')) {
    const cell = link.getAttribute('href').slice(1).replace(/\\d+$/, '');
    const shown = cards.find((card) => !card.hidden && card.id.replace(/\\d+$/, '') === cell);
    link.parentElement.classList.toggle('dimmed', !shown);
    link.setAttribute('href', '#' + (shown ? shown.id : cell + '0'));
  }
  form.querySelector('output').value = cards.filter((card) => !card.hidden).length + ' of ' + cards.length + ' witnesses';
}
function reveal(hash) {
  const card = cards.find(({ id }) => '#' + id === hash);
  if (!card) return;
  if (card.hidden) { form.reset(); filter(); }
  card.open = true;
  card.scrollIntoView();
  card.querySelector('summary').focus({ preventScroll: true });
}
if (form) {
  form.hidden = false;
  form.addEventListener('change', filter);
  addEventListener('click', ({ target }) => { if (target.hash) setTimeout(reveal, 0, target.hash); });
  filter();
  reveal(location.hash);
}
`;
