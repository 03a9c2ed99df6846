import { channelsByName, type DecoderDeclaration, type DecoderSetup } from '@shared/signals';

/** `uart-1`, as the annotations name it. */
export function instanceName(setups: readonly DecoderSetup[], index: number): string {
  const { name, decoder = '' } = setups[index] ?? {};
  return name ?? `${decoder}-${setups.slice(0, index + 1).filter((each) => each.decoder === decoder).length}`;
}

/** Channels are taken by their names. A decoder that needs only one and finds none gets the first. */
export function newSetup(declaration: DecoderDeclaration, channelNames: readonly string[]): DecoderSetup {
  const channels = channelsByName(declaration, channelNames);
  const [firstId, ...otherIds] = Object.keys(declaration.channels);
  const needsOne = otherIds.length === 0 || Object.values(declaration.channels).every(({ required }) => !required);
  if (firstId && channelNames[0] !== undefined && needsOne && Object.keys(channels).length === 0)
    channels[firstId] = channelNames[0];
  const show = Object.entries(declaration.rows).flatMap(([id, { detail }]) => (detail ? [] : [id]));
  return { decoder: declaration.id, channels, options: {}, show };
}

/** Without the decoder at `index` and those that are stacked on it. */
export function withoutSetup(
  setups: readonly DecoderSetup[],
  index: number,
  declarations: readonly DecoderDeclaration[],
): DecoderSetup[] {
  const removed = setups[index]?.decoder;
  const nextOfKind = setups.findIndex(({ decoder }, place) => place > index && decoder === removed);
  const isAbove = ({ decoder }: DecoderSetup, place: number): boolean =>
    place > index &&
    (nextOfKind < 0 || place < nextOfKind) &&
    declarations.find(({ id }) => id === decoder)?.stacksOn === removed;
  return setups.filter((setup, place) => place !== index && !isAbove(setup, place));
}
