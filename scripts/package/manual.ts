// The code in the README, in docs/ and in examples/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Snippet {
  /** Its page and line, such as `cameras-3`. */
  name: string;
  code: string;
}

export function pagesOf(root: string): string[] {
  const docs = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
  return ['README.md', 'CONTRIBUTING.md', 'examples/README.md', ...docs.map((file) => `docs/${file}`)];
}

/** The fenced blocks of one language. */
export function snippetsOf(root: string, language: string): Snippet[] {
  return pagesOf(root).flatMap((page) => {
    const text = readFileSync(join(root, page), 'utf8');
    return [...text.matchAll(new RegExp(`^ *\`\`\`${language}\n(.*?)^ *\`\`\`$`, 'gms'))].map((match) => ({
      name: `${basename(page, '.md')}-${text.slice(0, match.index).split('\n').length}`,
      code: match[1],
    }));
  });
}

export function examplesOf(root: string): Snippet[] {
  const programs = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.ts'));
  return [
    ...snippetsOf(root, 'ts'),
    ...programs.map((file) => ({
      name: basename(file, '.ts'),
      code: readFileSync(join(root, 'examples', file), 'utf8'),
    })),
  ];
}

/** Writes each example into a project, and gives the files' names. */
export function writeExamples(root: string, project: string): string[] {
  return examplesOf(root).map(({ name, code }) => {
    writeFileSync(join(project, `${name}.ts`), code);
    return `${name}.ts`;
  });
}
