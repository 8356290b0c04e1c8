"""headers.py FOLDER: fails if a header declares a function that its own .c file does not define."""

import re
import sys
from pathlib import Path

PROTOTYPE = re.compile(r"^(?!static|typedef|INLINE|_Static|enum|extern)(\w[^;{}=]*?)\);", re.M)


def code_of(path):
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    return re.sub(r"/\*.*?\*/|__attribute__\(\(.*?\)\)\s", "", text, flags=re.S)


def strays(folder):
    for header in sorted(folder.rglob("*.h")):
        source = code_of(header.with_suffix(".c"))
        for prototype in PROTOTYPE.findall(code_of(header)):
            name = re.search(r"(\w+)\(", prototype)[1]
            if not re.search(rf"\b{name}\([^;{{}}]*\)\n\{{", source):
                yield f"{header} declares {name}, which {header.stem}.c does not define"


sys.exit("\n".join(strays(Path(sys.argv[1]))) or 0)
