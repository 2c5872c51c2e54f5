"""Reads the sample sheet, as a text editor or a spreadsheet saves it."""

import codecs
import csv
import io
import os
import re
import unicodedata
from typing import NamedTuple

COLUMNS = ("name", "fasta", "reference", "reads", "mates")


class SheetError(Exception):
    """Says where the sheet is wrong, and how."""


class Genome(NamedTuple):
    name: str
    fasta: str


class ReadSet(NamedTuple):
    name: str
    reference: str  # a key of the genomes
    reads: str
    mates: str  # "" for single reads


def read(path):
    """Returns the genomes and the read sets, each by the stem of its files."""
    genomes, read_sets, taken = {}, {}, {}
    # Genomes first, so that a read set may stand above its reference.
    for line, row in sorted(_rows(path), key=lambda numbered: not numbered[1]["fasta"]):
        try:
            sample = _sample(row, os.path.dirname(path), genomes)
            samples = genomes if isinstance(sample, Genome) else read_sets
            stem = file_stem(sample.name)
            # Some file systems do not tell upper from lower case.
            first = taken.setdefault((type(sample), stem.casefold()), line)
            if first != line:
                raise SheetError(f'"{sample.name}" would share its files, {stem}.*, with line {first}: rename one')
            samples[stem] = sample
        except SheetError as error:
            raise SheetError(f"{path}:{line}: {error}") from None
    if not genomes:
        raise SheetError(f"{path}: no row has a fasta")
    return genomes, read_sets


def file_stem(name):
    """Returns a name with _ for all that a shell, Slurm or a path would not take as text."""
    return re.sub(r"^[.-]|[^\w.-]", "_", name)


def _sample(row, folder, genomes):
    name = unicodedata.normalize("NFC", row["name"])
    if not name:
        raise SheetError("the name is missing")
    if re.search(r"[\x00-\x1f\x7f]", name):
        raise SheetError(f"the name {name!r} holds a tab, a line end or another control character")
    if len(name.encode()) > 200:
        raise SheetError("the name is longer than 200 bytes, too long for a file's")
    if row["fasta"] and not (row["reference"] or row["reads"] or row["mates"]):
        return Genome(name, _file(folder, row["fasta"]))
    if row["fasta"] or not (row["reference"] and row["reads"]):
        raise SheetError("a row has either a fasta, or a reference and reads")
    # align would refuse it too, but only after hours of indexing.
    if not name.isascii():
        raise SheetError(f'the name "{name}" goes into a BAM header, which takes only ASCII: rename the read set')
    wanted = unicodedata.normalize("NFC", row["reference"])
    reference = file_stem(wanted)
    if reference not in genomes or genomes[reference].name != wanted:
        raise SheetError(f'the reference "{wanted}" is not the name of a row with a fasta')
    return ReadSet(name, reference, _file(folder, row["reads"]), row["mates"] and _file(folder, row["mates"]))


def _file(folder, cell):
    path = os.path.join(folder, os.path.expanduser(cell))
    if not os.path.isfile(path):
        raise SheetError(f"{path}: no such file; a relative path starts at the sheet's folder")
    return os.path.realpath(path)


def _rows(path):
    """Yields the line and the cells, by column, of each row below the header."""
    lines = io.StringIO(_text(path), newline="").readlines()
    above, delimiter, header = _header(path, lines)
    reader = csv.reader(lines[above + 1 :], delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for cells in reader:
            line = above + 1 + reader.line_num
            cells = [cell.strip() for cell in cells]
            if any(cells[len(header) :]):
                raise SheetError(f"{path}:{line}: more cells than the header has: quote one that holds {delimiter!r}")
            row = dict.fromkeys(COLUMNS, "") | {key: cell for key, cell in zip(header, cells) if key in COLUMNS}
            if any(row.values()):
                yield line, row
    except csv.Error as error:
        raise SheetError(f"{path}:{above + 1 + reader.line_num}: {error}") from None


def _header(path, lines):
    """Returns the header's place, its delimiter and its cells. A title may stand above it."""
    for i, line in enumerate(lines):
        for delimiter in "\t,;":
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            header = [cell.strip().lstrip("#").strip().lower() for cell in cells]
            if "name" in header and "fasta" in header:
                for column in COLUMNS:
                    if header.count(column) > 1:
                        raise SheetError(f'{path}:{i + 1}: two columns are called "{column}"')
                # Other columns are the user's own, but these would drop data in silence.
                for cell in header:
                    if cell in ("mate", "read", "reads2", "reads_2", "r2", "fq2", "fastq_2"):
                        raise SheetError(f'{path}:{i + 1}: the columns for FASTQ are reads and mates, not "{cell}"')
                return i, delimiter, header
    raise SheetError(f"{path}: no line has the column names name and fasta, between tabs, commas or semicolons")


def _text(path):
    try:
        with open(path, "rb") as file:
            data = file.read()
    except OSError as error:
        raise SheetError(f"{path}: {error.strerror}") from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise SheetError(f"{path}: this is a workbook: save it as CSV UTF-8")
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    if encoding != "utf-16" and b"\0" in data:
        raise SheetError(f"{path}: not UTF-8 text: save it as CSV UTF-8")
    try:
        return data.decode(encoding).rstrip("\x1a")  # DOS ends a text with Ctrl-Z
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise SheetError(f"{path}:{line}: not UTF-8 text: save it as CSV UTF-8") from None
