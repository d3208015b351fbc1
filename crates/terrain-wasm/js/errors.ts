/** A recipe, a file or an argument cannot be used. */
export class TerrainError extends Error {
  override name = "TerrainError";

  /** The path of the setting at fault, such as `warp.strength`, if it is one setting. */
  readonly setting: string | undefined;

  constructor(message: string, setting?: string) {
    super(message);
    this.setting = setting;
  }
}
