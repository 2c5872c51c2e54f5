"""The samples, what their jobs ask for, and the links to their files."""

import functools
import os
import re
import shlex
import sys

sys.path.insert(0, os.path.join(workflow.basedir, "scripts"))
sys.dont_write_bytecode = True
import sample_sheet

try:
    GENOMES, READ_SETS = sample_sheet.read(config["samples"])
except sample_sheet.SheetError as error:
    sys.exit(str(error))

# What Snakemake's own process takes of a cluster job's memory.
SNAKEMAKE_MB = 200


wildcard_constraints:
    genome="[^/]+",
    sample="[^/]+",
    part=r"\d+",
    column="fasta|reads|mates",


def any_of(names):
    return "|".join(map(re.escape, names)) or "(?!)"


@functools.cache
def letters(genome):
    """Estimates a genome's length from its file, without reading it."""
    path = GENOMES[genome].fasta
    with open(path, "rb") as file:
        start = file.read(4)
    compressed = start.startswith((b"\x1f\x8b", b"BZh", b"\xfd7zX", b"\x28\xb5\x2f\xfd"))
    two_bit = start in (b"\x43\x27\x41\x1a", b"\x1a\x41\x27\x43")  # in either byte order
    return os.path.getsize(path) * (4 if compressed or two_bit else 1)


def memory_for(bytes_a_letter, besides_mb=0):
    """Returns a rule's mem_mb, which grows with each attempt at a job."""

    def mem_mb(wildcards, attempt):
        genome = wildcards.get("genome") or READ_SETS[wildcards.sample].reference
        return SNAKEMAKE_MB + besides_mb + attempt * (500 + int(bytes_a_letter * letters(genome)) // 2**20)

    return mem_mb


def limits(besides_mb=0):
    """Returns the shell text that holds suffixer to a job's resources.

    They are not params, so that a change of resources repeats no work.
    """
    return (
        "--threads {threads} --temp-dir {resources.tmpdir:q}"
        " --memory $(({resources.mem_mb} - %d))M" % (SNAKEMAKE_MB + besides_mb)
    )


def options(verb):
    return lambda wildcards: shlex.split(config["options"].get(verb) or "")


localrules:
    link,


# Snakemake reads braces in an input's path as wildcards, and pastes the path
# into a cluster job's script with too little quoting. So only this rule sees
# the user's paths. It follows links to tell whether an input has changed.
rule link:
    output:
        "results/links/{sample}.{column}",
    params:
        path=lambda wildcards: getattr(
            (GENOMES if wildcards.column == "fasta" else READ_SETS)[wildcards.sample], wildcards.column
        ),
    resources:
        mem_mb=10,
    shell:
        "ln -s {params.path:q} {output}"
