/** An error answer, with Discord's own status and code. */
export class Rejection extends Error {
  override readonly name = "Rejection";
  readonly status: number;
  readonly code: number;

  constructor(status: number, code: number, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}
