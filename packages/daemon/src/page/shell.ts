// What belongs to no camera: the theme, the tabs and the keyboard.
import { byId, onClick, setText } from './dom.js';

const THEME_KEY = 'framewire-theme';
const THEMES = ['auto', 'light', 'dark'];
/** These act on the camera, so a stray key elsewhere on the page must not reach them. */
const GUARDED_BUTTONS = ['run', 'trigger'];

function applyTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  setText(byId('theme'), `Theme: ${theme}`);
}

export function setUpTheme(): void {
  applyTheme(localStorage.getItem(THEME_KEY) ?? THEMES[0]);
  onClick('theme', () => {
    const theme = THEMES[(THEMES.indexOf(document.documentElement.dataset.theme ?? '') + 1) % THEMES.length];
    localStorage.setItem(THEME_KEY, theme);
    applyTheme(theme);
  });
}

export function setUpTabs(onChange: () => void): void {
  const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
  const choose = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      Object.assign(tab, { ariaSelected: `${tab === chosen}`, tabIndex: tab === chosen ? 0 : -1 });
      byId(tab.getAttribute('aria-controls') as string).hidden = tab !== chosen;
    }
    chosen.focus();
    onChange();
  };
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => choose(tab));
    tab.addEventListener('keydown', ({ key }) => {
      const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
      if (step) choose(tabs[(index + step) % tabs.length]);
    });
  }
}

function pressButton(key: string, target: HTMLElement): void {
  const buttons = [...document.querySelectorAll<HTMLElement>('[data-key]')];
  const button = buttons.find(({ dataset }) => dataset.key?.includes(key));
  if (button && (!GUARDED_BUTTONS.includes(button.id) || target.closest('.viewer'))) button.click();
}

/** A button's `data-key` lists the keys that press it. */
export function setUpKeys(stepCamera: (step: number) => void): void {
  onClick('show-keys', () => byId<HTMLDialogElement>('keys').showModal());
  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey } = event;
    const target = event.target as HTMLElement;
    const isCommand = metaKey || (ctrlKey && !altKey) || (altKey && /\w/.test(key));
    if (key.length !== 1 || isCommand || target.closest('input, select, dialog') || byId('main').inert) return;
    if (key === '[' || key === ']') return stepCamera(key === '[' ? -1 : 1);
    if (key !== '/') return pressButton(key.toLowerCase(), target);
    event.preventDefault();
    byId('features-tab').click();
    byId<HTMLInputElement>('feature-filter').focus();
    byId<HTMLInputElement>('feature-filter').select();
  });
}
