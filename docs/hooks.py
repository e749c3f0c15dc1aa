"""What MkDocs adds to the plain files: the notes on the section tables, and an entry for each public name."""

from pathlib import Path

from mkdocs.structure.files import File

import beamdesign

TABLE_NOTES = "../data/sections/README.md"  # as the pages link to it
TABLE_PAGE = "section-tables.md"
PUBLIC_NAMES = "<!-- public names -->"


def on_files(files, config):
    """The notes live beside the tables, outside docs/, so the site gets a copy."""
    notes = (Path(config.docs_dir) / TABLE_NOTES).read_text("utf-8")
    files.append(File.generated(config, TABLE_PAGE, content=notes.replace("../../docs/", "")))
    return files


def on_page_markdown(markdown, **_):
    """Point links at that copy, and list the public names for mkdocstrings: functions first, then classes."""
    names = sorted(beamdesign.__all__, key=lambda name: (name[0].isupper(), name))
    entries = "\n\n".join(f"::: beamdesign.{name}" for name in names)
    return markdown.replace(f"]({TABLE_NOTES}", f"]({TABLE_PAGE}").replace(PUBLIC_NAMES, entries)
