import { compare } from 'throttle-spec';

const { divergences } = await compare(['lodash.throttle', 'throttle-debounce']);
for (const { sentence, witness } of divergences) {
  console.log(`${sentence}\n  ${witness.schedule}`);
}
