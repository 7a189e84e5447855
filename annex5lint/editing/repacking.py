"""Writes an office file again with some parts replaced, and all others byte for byte as they were."""

import shutil
import zipfile
from io import BytesIO

from annex5lint.readers.archive import Archive, Element

# Each new or changed part by its name: its root element, or its bytes.
Changed = dict[str, Element | bytes]
# OpenDocument wants this member left unpacked.
_MEDIA_TYPE = "mimetype"


def repack(archive: Archive, changed: Changed) -> bytes:
    replacements = {_member_name(archive, name): part for name, part in changed.items()}
    output = BytesIO()
    with zipfile.ZipFile(output, "w") as copy:
        for name in dict.fromkeys([*archive.zip.namelist(), *replacements]):
            member = zipfile.ZipInfo(name)
            member.compress_type = zipfile.ZIP_STORED if name == _MEDIA_TYPE else zipfile.ZIP_DEFLATED
            with copy.open(member, "w") as target:
                if (part := replacements.get(name)) is not None:
                    target.write(part if isinstance(part, bytes) else archive.serialized(part))
                else:
                    with archive.unpacking(), archive.zip.open(name) as source:
                        shutil.copyfileobj(source, target)
    return output.getvalue()


def _member_name(archive: Archive, name: str) -> str:
    member = archive.member(name)
    return member.filename if member else name.lstrip("/")
