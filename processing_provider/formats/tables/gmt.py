"""GMT's tables, in which a line that begins with > starts a segment."""

from __future__ import annotations

import re
from collections import Counter

from ..sheet import Sheet, TableOptions, starts_any
from ..text_files import TextFile
from . import delimited, marked

TITLE = "GMT"
UNNAMED = "segment"


def recognises(text: TextFile) -> bool:
    return starts_any(text.head, r"\s*>")


def _label(header: str) -> str:
    """Return a segment's -L option, or else the words before any option."""
    option = re.search(r"""(?:^|\s)-L(?:"([^"]*)"|'([^']*)'|(\S+))""", header)
    label = "".join(option.groups("")) if option else re.split(r"(?:^|\s)-[A-Z]", header)[0]
    return " ".join(label.strip(" \t,;\"'").split())


def _new_reader() -> marked.MarkReader:
    """Return what names the segments in turn. Those of one label, or of none, are numbered."""
    seen: Counter[str] = Counter()

    def mark_in(line: str) -> dict[str, str] | None:
        if not line.lstrip().startswith(">"):
            return None
        label = _label(line.lstrip()[1:]) or UNNAMED
        seen[label] += 1
        return {"line": f"{label} {seen[label]}" if label == UNNAMED or seen[label] > 1 else label}

    return mark_in


def read(text: TextFile, options: TableOptions) -> Sheet:
    """Return the table. To GMT tabs and spaces are alike, so a heading may have one and the rows the other."""
    separator = None if starts_any(text.head, r"\s*[-+.\d][^#]*[,;]") else delimited.SPACES
    return marked.read(TITLE, text, options, {"line": f"{UNNAMED} 0"}, _new_reader, separator)
