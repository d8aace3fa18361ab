/** Scripts for `page.addInitScript` that watch or stop the drawing of molecules. */

declare global {
  interface Window {
    /** The WebGL draw calls of the last frame. */
    drawCalls: number;
  }
}

export function countDrawCalls(): void {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['clear', 'drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'] as const) {
    const original = gl[name];
    gl[name] = function (this: WebGL2RenderingContext, ...values: number[]): void {
      window.drawCalls = name === 'clear' ? 0 : window.drawCalls + 1;
      Reflect.apply(original, this, values);
    };
  }
}

/** All is prepared and uploaded as ever, but no pixel is shaded. */
export function skipDrawCalls(): void {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'] as const) {
    gl[name] = () => {};
  }
}
