/** The graphics device stopped: a driver reset, or the browser took it back. The run can resume from a snapshot. */
export class DeviceLostError extends Error {
  override readonly name = 'DeviceLostError';

  constructor(reason: string) {
    super(`The graphics device was lost${reason ? `: ${reason}` : '.'}`);
  }
}
