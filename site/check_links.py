"""Fails if a link, anchor, picture, style or script of the built site leads nowhere."""

import sys
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    """The addresses that a page refers to, and the anchors that it has."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.links: list[str] = []
        self.anchors: set[str] = set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if name == "id" and value:
                self.anchors.add(value)
            elif name in ("href", "src") and value and tag != "base":
                self.links.append(value)


def fault(root: Path, pages: dict[Path, Page], source: Path, link: str) -> str | None:
    address = urlsplit(link)
    if address.scheme or address.netloc:
        return None
    target = (source.parent / unquote(address.path)).resolve() if address.path else source
    if target.is_dir():
        target /= "index.html"
    if not target.is_relative_to(root) or not target.is_file():
        return "no such file in the site"
    if address.fragment.startswith("model="):
        return None if target == root / "playground/index.html" else "not the playground"
    anchors = pages[target].anchors if target in pages else set()
    if address.fragment and unquote(address.fragment) not in anchors:
        return "no such anchor"
    return None


def main() -> None:
    root = Path(sys.argv[1]).resolve()
    pages = {path: Page(path) for path in sorted(root.rglob("*.html"))}
    links = [(path, link) for path, page in pages.items() for link in page.links]
    faults = [
        f"{path.relative_to(root)}: {link[:80]}: {reason}"
        for path, link in links
        if (reason := fault(root, pages, path, link))
    ]
    models = {urlsplit(link).fragment for _, link in links if "#model=" in link}
    if not models:
        faults.append("no page links to a model in the playground")
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(pages)} pages, with {len(links)} sound links and {len(models)} models to open")


if __name__ == "__main__":
    main()
