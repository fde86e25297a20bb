"""An mdBook preprocessor that gives each program in examples/ a page.

The manual links to those files, which are outside the book's folder. In the book, the links lead to
these pages instead.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Chapter = dict[str, Any]

INDEX = "examples.md"
LINK = re.compile(r"\]\(\.\./examples/(\w+)\.rs\)")


def chapters(items: list[Any]) -> Iterator[Chapter]:
    for item in items:
        if isinstance(item, dict) and "Chapter" in item:
            yield item["Chapter"]
            yield from chapters(item["Chapter"]["sub_items"])


def listing(program: Path, index: Chapter, position: int) -> Chapter:
    """The program's own comment as text, and then its code without its tests."""
    lines = program.read_text(encoding="utf-8").split("\n#[test]")[0].splitlines()
    about = "\n".join(line[4:] for line in lines if line.startswith("//!"))
    code = "\n".join(line for line in lines if not line.startswith("//!")).strip()
    name = program.stem
    run = f"Run it with `cargo run --example {name}`."
    return {
        "name": name,
        "content": f"# `{name}`\n\n{about}\n\n{run}\n\n````rust\n{code}\n````\n",
        "number": [*index["number"], position],
        "sub_items": [],
        "path": f"examples/{name}.md",
        "source_path": None,
        "parent_names": [index["name"]],
    }


def main() -> None:
    if sys.argv[1:2] == ["supports"]:
        return
    context, book = json.load(sys.stdin.buffer)
    programs = sorted(Path(context["root"], "examples").glob("*.rs"))
    for chapter in list(chapters(book.get("items") or book["sections"])):
        chapter["content"] = LINK.sub(r"](examples/\1.md)", chapter["content"])
        if chapter["path"] == INDEX:
            for position, program in enumerate(programs, 1):
                chapter["sub_items"].append({"Chapter": listing(program, chapter, position)})
    json.dump(book, sys.stdout)


if __name__ == "__main__":
    main()
