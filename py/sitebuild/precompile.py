"""Runs inside Pyodide at build time, so that the bytecode is that of the browser's Python."""

import importlib.util
import io
import marshal
import tarfile

# PEP 552: a hash-based .pyc that is never checked against its source, so it holds no date.
UNCHECKED_HASH = (1).to_bytes(4, "little")


def compile_archive(sources: bytes, optimize: int) -> bytes:
    """The same tar archive, with each .py replaced by its .pyc."""
    output = io.BytesIO()
    with (
        tarfile.open(fileobj=io.BytesIO(sources)) as source,
        tarfile.open(fileobj=output, mode="w", format=tarfile.USTAR_FORMAT) as target,
    ):
        for member in source:
            content = sources[member.offset_data : member.offset_data + member.size]
            if member.name.endswith(".py"):
                code = compile(content, member.name, "exec", dont_inherit=True, optimize=optimize)
                content = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + bytes(8) + marshal.dumps(code)
                member.name += "c"
                member.size = len(content)
            target.addfile(member, io.BytesIO(content))
    return output.getvalue()
