"""The settings for a path: the nearest configuration file, its overrides, then the caller's options."""

import os
from collections.abc import Sequence
from pathlib import Path

from annex5lint.config.file import FILE_NAMES, ConfigFile, config_in, load_config
from annex5lint.config.options import Options, layered, settings_from
from annex5lint.config.slips import idle_overrides, unread_files
from annex5lint.errors import SettingsError
from annex5lint.patterns import Patterns
from annex5lint.settings import Settings

__all__ = ["FILE_NAMES", "Configuration", "absolute"]


class Configuration:
    """Reads each configuration file once. Any method may raise SettingsError.

    `options` have the keys of a configuration file and win over it. `file` stands in for the nearest
    one, and `isolated` for none at all. A path need not exist; a folder stands for the files in it.
    """

    def __init__(
        self, options: Options | None = None, *, file: Path | None = None, isolated: bool = False
    ) -> None:
        self._options = options or {}
        self._file = file
        self._isolated = isolated
        self._by_folder: dict[Path, ConfigFile] = {}
        self._resolved: dict[tuple[Path | None, tuple[bool, ...]], tuple[Options, Settings]] = {}

    def settings_for(self, path: Path) -> Settings:
        """Files with the same options share one Settings object."""
        return self._resolve(path)[1]

    def options_for(self, path: Path) -> Options:
        """All that was set for a file, also what has no bearing on its findings, such as `fail-on`."""
        return self._resolve(path)[0]

    def file_for(self, path: Path) -> Path | None:
        """The configuration file that governs `path`."""
        return self._nearest(absolute(path if os.path.isdir(path) else path.parent)).path

    def excludes(self, path: Path) -> bool:
        """Whether the `exclude` list of the nearest configuration covers `path` or a folder above it."""
        return self.exclusions_in(absolute(path).parent).cover(absolute(path), os.path.isdir(path))

    def exclusions_in(self, folder: Path) -> Patterns:
        return self._nearest(absolute(folder)).exclude

    def notes(self, files: Sequence[Path], whole_folders: Sequence[Path]) -> list[str]:
        """What was set in vain for a run on `files`, which include all that are in `whole_folders`."""
        governed: dict[Path | None, tuple[ConfigFile, list[Path]]] = {}
        for file in map(absolute, files):
            config = self._nearest(file.parent)
            governed.setdefault(config.path, (config, []))[1].append(file)
        searched = {} if self._file or self._isolated else self._by_folder
        notes = [note for folder, config in searched.items() for note in unread_files(folder, config.path)]
        for path, (config, its_files) in governed.items():
            # A file that an option names may serve other projects too.
            if path and not self._file and any(path.is_relative_to(absolute(top)) for top in whole_folders):
                notes += idle_overrides(config, its_files)
        return notes

    def _resolve(self, path: Path) -> tuple[Options, Settings]:
        path = absolute(path)
        is_folder = os.path.isdir(path)
        config = self._nearest(path if is_folder else path.parent)
        matches = tuple(override.paths.cover(path, is_folder) for override in config.overrides)
        if (config.path, matches) not in self._resolved:
            options = config.options
            for override, matched in zip(config.overrides, matches, strict=True):
                if matched:
                    options = layered(options, override.options)
            options = layered(options, self._options)
            self._resolved[config.path, matches] = options, settings_from(options)
        return self._resolved[config.path, matches]

    def _nearest(self, folder: Path) -> ConfigFile:
        if self._file or self._isolated:
            folder = Path()  # One answer serves every folder.
        if folder not in self._by_folder:
            self._by_folder[folder] = self._find(folder)
        return self._by_folder[folder]

    def _find(self, folder: Path) -> ConfigFile:
        if self._file:
            if config := load_config(absolute(self._file), Path.cwd()):
                return config
            raise SettingsError(f"{self._file}: there is no [tool.annex5lint] table in it.")
        if self._isolated:
            return ConfigFile()
        return config_in(folder) or (
            ConfigFile() if folder == folder.parent else self._nearest(folder.parent)
        )


def absolute(path: Path) -> Path:
    """Without `..`, but with symbolic links as they are: a file is configured by where it is listed."""
    return Path(os.path.abspath(path))
