"""A MkDocs hook: the site gets a copy of each file outside docs/ that a page links to.

So one relative link works in the repository and in the site, and the site needs no address.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[2]
LINK = re.compile(r"(!?)\[([^\]]*)\]\((\.\./[^)#]+)(#[^)]*)?\)")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    docs = Path(config.docs_dir).resolve()

    def relinked(page: File, link: re.Match[str]) -> str:
        image, text, address, _ = link.groups()
        target = (docs / page.src_uri).parent.joinpath(address).resolve()
        if target.is_relative_to(docs) or not target.is_relative_to(ROOT) or not target.exists():
            return link[0]  # MkDocs checks it
        if target.is_dir():
            return text
        # A browser shows a .txt, where it would download a .toml or a .py.
        copy = f"repository/{target.relative_to(ROOT).as_posix()}{'' if image else '.txt'}"
        copy = copy.replace("/.", "/")
        if files.get_file_from_path(copy) is None:
            files.append(File.generated(config, copy, abs_src_path=str(target)))
        return f"{image}[{text}]({posixpath.relpath(copy, posixpath.dirname(page.src_uri) or '.')})"

    for page in files.documentation_pages():
        if LINK.search(source := page.content_string):
            page.content_string = LINK.sub(lambda link, page=page: relinked(page, link), source)
    return files
