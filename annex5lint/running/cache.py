"""The findings of earlier runs, a file for each. Whatever goes wrong here costs only time."""

import json
import os
import sys
from contextlib import suppress
from dataclasses import asdict, dataclass
from hashlib import sha256
from importlib import import_module
from pathlib import Path

from annex5lint.data import user_cache_folder
from annex5lint.finding import Finding
from annex5lint.output.results import Reading
from annex5lint.running.packing import pack, unpack
from annex5lint.settings import Settings

FOLDER_VARIABLE = "ANNEX5LINT_CACHE_DIR"
MAX_BYTES = 200_000_000
MAX_ENTRIES = 20_000
_SUFFIX = ".findings"
_PACKAGES = ("annex5lint", "annex5lint.rules", "annex5lint.grammars")
_SOURCE_SUFFIXES = (".py", ".toml", ".lark")


@dataclass(frozen=True)
class Cache:
    folder: Path
    installation: str

    @classmethod
    def open(cls, folder: Path | None = None) -> "Cache":
        """By default it lies in the user's own cache folder, where no checked repository can plant one."""
        if folder is None and os.environ.get(FOLDER_VARIABLE):
            folder = Path(os.environ[FOLDER_VARIABLE])
        return cls(folder or user_cache_folder(), _installation())

    def entry(self, content: bytes, name: str, settings: Settings) -> Path:
        """Where the findings for this content belong. The name counts, since it can decide the format."""
        facts = json.dumps(
            [self.installation, Path(name).name, asdict(settings)], default=sorted, sort_keys=True
        )
        digest = sha256(facts.encode())
        digest.update(content)
        return self.folder / (digest.hexdigest() + _SUFFIX)

    def get(self, entry: Path, name: str) -> tuple[list[Finding], Reading] | None:
        try:
            seal, _, body = entry.read_bytes().partition(b"\n")
        except OSError:
            return None
        if seal != _seal(entry, body):
            return None
        with suppress(OSError):
            os.utime(entry)  # `prune` drops what has gone unused for longest.
        reading, _, packed = body.partition(b"\n")
        return unpack(packed, name), Reading(*json.loads(reading))

    def put(self, entry: Path, findings: list[Finding], reading: Reading) -> None:
        """Another run sees the whole entry or none. It is not worth waiting for the disk."""
        temporary = entry.with_name(os.urandom(16).hex() + _SUFFIX)
        with suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)  # Entries quote the documents.
            body = json.dumps(reading).encode() + b"\n" + pack(findings)
            try:
                temporary.write_bytes(_seal(entry, body) + b"\n" + body)
                temporary.replace(entry)
            finally:
                temporary.unlink(missing_ok=True)

    def prune(self) -> None:
        entries = []
        with suppress(OSError), os.scandir(self.folder) as listing:
            for entry in listing:
                with suppress(OSError):
                    if entry.name.endswith(_SUFFIX):
                        entries.append((entry.stat().st_mtime, entry.stat().st_size, entry.path))
        total = 0
        for count, (_, size, path) in enumerate(sorted(entries, reverse=True), 1):
            total += size
            if total > MAX_BYTES or count > MAX_ENTRIES:
                with suppress(OSError):
                    os.unlink(path)


def _seal(entry: Path, body: bytes) -> bytes:
    """Shows that an entry is whole, and under its own name."""
    return sha256(entry.name.encode() + body).hexdigest().encode()


def _installation() -> str:
    """A digest of our code and data, and of the versions of Python and of the libraries beside us."""
    digest = sha256(sys.version.encode())
    roots = [Path(import_module(package).__path__[0]) for package in _PACKAGES]
    for root in roots:
        if root.parent not in roots:  # Once installed, the data folders lie inside the package.
            for path in _sources(root):
                with suppress(OSError):
                    digest.update(path.read_bytes())
    for folder in sys.path:
        if folder.endswith("-packages"):
            with suppress(OSError):
                digest.update(
                    ascii(sorted(name for name in os.listdir(folder) if name.endswith("-info"))).encode()
                )
    return digest.hexdigest()


def _sources(root: Path) -> list[Path]:
    return sorted(
        Path(folder, name)
        for folder, _, names in os.walk(root)
        for name in names
        if name.endswith(_SOURCE_SUFFIXES)
    )
