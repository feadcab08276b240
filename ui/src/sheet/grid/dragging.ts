/** Calls `onMove` in each frame of a drag, and `onEnd` when the mouse button is let go. */
export function followMouse(
  start: { clientX: number; clientY: number },
  onMove: (x: number, y: number) => void,
  onEnd?: () => void,
): void {
  const listening = new AbortController();
  const { signal } = listening;
  let at: [number, number] | undefined;
  // A pointer that is held still beyond the edge keeps the sheet scrolling.
  const frame = (): void => {
    if (signal.aborted) return;
    if (at) onMove(...at);
    requestAnimationFrame(frame);
  };
  const move = ({ clientX, clientY }: MouseEvent): void => {
    // A hand that shakes during a click is not dragging.
    if (at || Math.hypot(clientX - start.clientX, clientY - start.clientY) > 3) at = [clientX, clientY];
  };
  const end = (): void => {
    listening.abort();
    if (at) onMove(...at);
    onEnd?.();
  };
  window.addEventListener("mousemove", move, { signal });
  window.addEventListener("mouseup", end, { signal });
  window.addEventListener("blur", end, { signal });
  requestAnimationFrame(frame);
}
