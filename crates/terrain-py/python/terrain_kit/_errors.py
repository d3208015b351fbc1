"""The exceptions. A file that cannot be read or written raises the usual `OSError`."""


class TerrainError(ValueError):
    """A recipe, a file or an argument cannot be used."""


class SettingError(TerrainError):
    """One setting is unknown, or its value is not allowed."""

    def __init__(self, message: str, setting: str) -> None:
        # Both go in `args`, so that the exception pickles and can leave a worker process.
        super().__init__(message, setting)
        self.setting = setting
        """The setting's path, such as `warp.strength`."""

    def __str__(self) -> str:
        return str(self.args[0])
