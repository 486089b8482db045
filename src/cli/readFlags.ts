import { Option, type Command, type OptionValues } from 'commander';
import { IMPORTERS } from '../formats/importers';
import type { AnyReadOptions } from '../formats/importers/options';
import type { Flag, Offer } from '../formats/importers/types';
import { declaredOptions } from '../library/read';
import { numberList, stepSize, wholeNumber } from './parsers';

function optionFor(flag: Flag): Option {
  if (flag.kind === 'switch') return new Option(flag.name, flag.help);
  const option = new Option(`${flag.name} <${flag.argument}>`, flag.help);
  switch (flag.kind) {
    case 'number':
      return option.argParser(wholeNumber(flag.range));
    case 'numbers':
      return option.argParser(numberList(flag.range));
    case 'step':
      return option.argParser(stepSize);
    case 'word':
      return flag.words ? option.choices(flag.words) : option;
  }
}

export function addReadFlags(command: Command): void {
  command
    .optionsGroup('Reading:')
    .addOption(
      new Option('--from <name>', 'the format, in place of recognising it').choices(
        IMPORTERS.map(({ id }) => id),
      ),
    );
  for (const { flag } of declaredOptions()) if (flag) command.addOption(optionFor(flag));
}

export function readOptionsOf(flags: OptionValues): AnyReadOptions {
  const given = declaredOptions().flatMap(({ key, flag }) => {
    const value: unknown = flag && flags[optionFor(flag).attributeName()];
    return value === undefined ? [] : [[key, value] as const];
  });
  return { from: flags.from as string | undefined, ...Object.fromEntries(given) };
}

/** Such as "Open what is readable with --salvage." */
export function describeOffer({ reason, label, options }: Offer): string {
  const typed = declaredOptions().flatMap(({ key, flag }) => {
    if (!flag || options[key] === undefined) return [];
    return flag.kind === 'switch' ? flag.name : `${flag.name} ${String(options[key])}`;
  });
  return `${reason ? `${reason} ` : ''}${label} with ${typed.join(' ')}.`;
}
