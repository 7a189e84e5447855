"""Has LibreOffice save a file as DOCX, in a profile that runs no macro and updates no link."""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from annex5lint.errors import UnreadableError
from annex5lint.readers.limits import MAX_CONVERSION_SECONDS, MAX_FILE_BYTES, require_size

_SETTINGS = {
    "Common/Security/Scripting": {
        "DisableMacrosExecution": "true",
        "MacroSecurityLevel": "3",
        "BlockUntrustedRefererLinks": "true",
        "DisableActiveContent": "true",
    },
    "Writer/Content/Update": {"Link": "0", "Field": "false", "Chart": "false"},
}
# Despite those settings it fetches the pictures that a .doc links to. So it is left with these kinds of
# address alone, none of which leads to a network.
_ADDRESS_KINDS = {
    "file": "File",
    "vnd.libreoffice.image": "Image",
    "vnd.sun.star.expand": "Expand",
    "vnd.sun.star.extension": "Extension",
    "vnd.sun.star.hier": "Hierarchy",
    "vnd.sun.star.pkg": "Package",
    "vnd.sun.star.tdoc": "TransientDocuments",
    "vnd.sun.star.zip": "Package",
}
_FAILED = (
    "LibreOffice could not read the file, which may be damaged or too long for it. "
    "Open it in Word and save it as .docx."
)


def find_program() -> str | None:
    """Its installers for Windows and macOS do not put it on the PATH."""
    on_windows = (os.environ.get(name) for name in ("PROGRAMFILES", "PROGRAMFILES(X86)"))
    folders = [
        *os.get_exec_path(),
        *(os.path.join(folder, "LibreOffice", "program") for folder in on_windows if folder),
        "/Applications/LibreOffice.app/Contents/MacOS",
    ]
    # Whole paths only: Windows would look first in the working folder, among the documents.
    names = ("soffice.exe",) if sys.platform == "win32" else ("soffice", "libreoffice")
    paths = (os.path.join(folder, name) for folder in folders if os.path.isabs(folder) for name in names)
    return next(filter(None, map(shutil.which, paths)), None)


def save_as_docx(program: str, content: bytes, suffix: str, import_filter: str) -> bytes:
    """The filter is named, since LibreOffice would otherwise read a damaged file as plain text."""
    try:
        with TemporaryDirectory(prefix="annex5lint-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            source = folder / f"document{suffix}"
            source.write_bytes(content)
            profile = f"-env:UserInstallation={_make_profile(folder).as_uri()}"
            conversion = [f"--infilter={import_filter}", "--convert-to", "docx:MS Word 2007 XML"]
            _run([program, profile, "--headless", "--norestore", *conversion, source.name], folder)
            saved = source.with_suffix(".docx")
            if not saved.exists():
                raise UnreadableError(_FAILED)
            require_size(saved.stat().st_size, MAX_FILE_BYTES)
            return saved.read_bytes()
    except OSError as error:
        raise UnreadableError(
            f"LibreOffice could not be run: {error.strerror}. Save the file as .docx."
        ) from error


def _make_profile(folder: Path) -> Path:
    """With a profile of its own it neither hands the job to an open window nor uses the user's settings."""
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}">{_properties(settings)}</item>'
        for path, settings in _SETTINGS.items()
    )
    providers = "".join(
        f'<node oor:name="{scheme}" oor:op="replace">'
        + _properties(
            {"ServiceName": f"com.sun.star.ucb.{name}ContentProvider", "URLTemplate": scheme, "Arguments": ""}
        )
        + "</node>"
        for scheme, name in _ADDRESS_KINDS.items()
    )
    items += (
        '<item oor:path="/org.openoffice.ucb.Configuration/ContentProviders/Local/SecondaryKeys">'
        '<node oor:name="Office" oor:op="replace">'
        f'<node oor:name="ProviderData">{providers}</node></node></item>'
    )
    user = folder / "profile" / "user"
    user.mkdir(parents=True)
    (user / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', "utf-8"
    )
    return user.parent


def _properties(values: dict[str, str]) -> str:
    return "".join(f'<prop oor:name="{name}"><value>{value}</value></prop>' for name, value in values.items())


def _run(command: list[str], folder: Path) -> None:
    # Its own temporary files hold the document's text, and must go even if it is stopped.
    environment = os.environ | dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(folder))
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
    ) as process:
        try:
            if process.wait(MAX_CONVERSION_SECONDS):
                raise UnreadableError(_FAILED)
        except subprocess.TimeoutExpired as error:
            raise UnreadableError(
                f"LibreOffice did not convert the file within {MAX_CONVERSION_SECONDS} seconds. "
                "Open it in Word and save it as .docx."
            ) from error
        finally:
            if process.poll() is None:
                _stop(process.pid)


def _stop(launcher: int) -> None:
    """`soffice` only starts the process that does the work."""
    if sys.platform == "win32":
        taskkill = os.path.join(os.environ["SYSTEMROOT"], "System32", "taskkill.exe")
        subprocess.run([taskkill, "/F", "/T", "/PID", str(launcher)], capture_output=True, check=False)
    else:
        with suppress(ProcessLookupError):
            os.killpg(launcher, signal.SIGKILL)
