"""All files of a stored design in one ZIP, with a manifest."""

import io
import zipfile
from dataclasses import asdict

from ...exporters.files import json_bytes
from .designs import Designs, Record

MANIFEST_FORMAT = 1


def archive(designs: Designs, record: Record) -> bytes:
    """The same bytes for ever: so it has no clock time, and no compression, whose output varies between libraries."""
    manifest = {"format_version": MANIFEST_FORMAT, **asdict(record.summary), "files": list(map(asdict, record.files))}
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as bundle:

        def add(name: str, data: bytes) -> None:
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, 0o100644 << 16
            bundle.writestr(member, data)

        add("manifest.json", json_bytes(manifest))
        for entry in record.files:
            add(entry.name, designs.content(entry))
    return stream.getvalue()
