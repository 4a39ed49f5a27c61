import { effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Box } from '../../figures/frame.ts';
import { type Content, markup } from '../../figures/markup.ts';

export function find<T extends HTMLElement = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): T {
  const element = within.querySelector<T>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** The only way that markup enters the page. Any plain string in it is escaped. */
export function fill(element: HTMLElement, content: Content): void {
  element.innerHTML = markup`${content}`.text;
}

/** Adds one element at the end of another. */
export function append<T extends HTMLElement = HTMLElement>(parent: HTMLElement, content: Content): T {
  const holder = document.createElement('template');
  fill(holder, content);
  parent.append(holder.content);
  return parent.lastElementChild as T;
}

/** Keeps an element filled from signals. Unchanged content is left alone, or a screen reader would repeat it. */
export function render(element: HTMLElement, content: () => Content): void {
  let shown: string | null = null;
  effect(() => {
    const next = markup`${content()}`;
    if (next.text !== shown) fill(element, next);
    shown = next.text;
  });
}

export function showWhile(element: HTMLElement, isShown: () => unknown): void {
  effect(() => {
    element.hidden = !isShown();
  });
}

/** Stands in until an element that was hidden from the start is first laid out. */
const LIKELY_WIDTH = 320;

export function widthOf(element: HTMLElement): ReadonlySignal<number> {
  const width = signal(element.clientWidth || LIKELY_WIDTH);
  // Redrawing changes the height, and within the observer's own turn that counts as a loop.
  const measure = (): void => {
    width.value = element.clientWidth || width.value;
  };
  new ResizeObserver(() => requestAnimationFrame(measure)).observe(element);
  return width;
}

export function place({ style }: HTMLElement, { left, top, width, height }: Box): void {
  Object.assign(style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
}

export type Position = [x: number, y: number];

/** `begin` hears where a drag starts, within the element, and returns the listener for its moves and its end. */
export function onDrag(
  element: HTMLElement,
  begin: (start: Position) => ((now: Position, phase: 'move' | 'release' | 'cancel') => void) | null,
): void {
  const positionOf = ({ clientX, clientY }: PointerEvent): Position => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  element.addEventListener('pointerdown', (down) => {
    const start = positionOf(down);
    const move = down.isPrimary && down.button === 0 ? begin(start) : null;
    if (!move) return;
    const ended = new AbortController();
    const options = { signal: ended.signal };
    element.setPointerCapture(down.pointerId);
    element.addEventListener(
      'pointermove',
      (event) => event.isPrimary && move(positionOf(event), 'move'),
      options,
    );
    const end = (event: PointerEvent): void => {
      ended.abort();
      // A cancelled pointer has no position, so the drag goes back to its start.
      if (event.type === 'pointerup') move(positionOf(event), 'release');
      else move(start, 'cancel');
    };
    element.addEventListener('pointerup', end, options);
    element.addEventListener('pointercancel', end, options);
  });
}

/** A button that is enabled for as long as `enabled` holds. */
export function button(
  target: string | HTMLButtonElement,
  enabled: () => boolean,
  press: () => unknown,
): HTMLButtonElement {
  const element = typeof target === 'string' ? find<HTMLButtonElement>(target) : target;
  element.addEventListener('click', press);
  effect(() => {
    element.disabled = !enabled();
  });
  return element;
}

interface ButtonRules {
  shown(): unknown;
  enabled?(): boolean;
  press(): unknown;
}

/** Adds a button that comes and goes. */
export function addButton(
  parent: HTMLElement,
  content: Content,
  { shown, enabled = () => true, press }: ButtonRules,
): HTMLButtonElement {
  const element = button(append<HTMLButtonElement>(parent, content), enabled, press);
  showWhile(element, shown);
  return element;
}
