// What the manual shows of commands, configurations and links is true. scripts/package runs its TypeScript.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { readConfig } from '@framewire/daemon';
import { expect } from 'chai';
import type { Command } from 'commander';
import { allCommands } from '../api/commands.js';
import { pagesOf, snippetsOf } from '../package/manual.js';

/** The command that a line's words choose, and whether it has each flag among them. */
function unknownWords(command: Command, words: string[]): string[] {
  const inner = command.commands.find((each) => each.name() === words[0]);
  if (inner) return unknownWords(inner, words.slice(1));
  if (command.commands.length > 0) return words.slice(0, 1);
  const flags = ['--help', ...command.options.map(({ long }) => long)];
  return words.filter((word) => word.startsWith('--') && !flags.includes(word));
}

const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

describe('the manual', () => {
  it('shows only commands and flags that exist', async () => {
    const program = await allCommands();
    const lines = snippetsOf('.', 'sh').flatMap(({ code }) => code.match(/(?<=^ *(npx )?framewire )[^#\n]*/gm) ?? []);
    expect(lines).to.have.length.above(40);
    expect(lines.flatMap((line) => unknownWords(program, line.trim().split(/ +/)))).to.deep.equal([]);
  });

  it('shows configurations that are valid', async () => {
    const configs = snippetsOf('.', 'yaml').filter(({ code }) => code.startsWith('version:'));
    expect(configs).to.have.length.above(1);
    for (const { code } of configs) {
      const file = join(scratchDirectory(), 'line.yaml');
      writeFileSync(file, code);
      expect((await readConfig(file)).cameras[0].name).to.equal('top');
    }
  });

  it('links to files and headings that exist', () => {
    const broken = pagesOf('.').flatMap((page) =>
      [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
        ([link, path, anchor]) => {
          const target = path ? join(dirname(page), path) : page;
          const headings = (): string[] => readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm) ?? [];
          return existsSync(target) && (!anchor || headings().map(anchorOf).includes(anchor))
            ? []
            : [`${page}: ${link}`];
        },
      ),
    );
    expect(broken).to.deep.equal([]);
  });
});
