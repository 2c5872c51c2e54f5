"""A read set's alignments, sorted and indexed."""

# samtools sort overshoots its -m, so it is given less than is set aside.
SORT_MB = 1000


def read_files(wildcards):
    columns = ["reads", "mates"] if READ_SETS[wildcards.sample].mates else ["reads"]
    return [f"results/links/{wildcards.sample}.{column}" for column in columns]


def read_group(wildcards):
    name = READ_SETS[wildcards.sample].name.replace("\\", "\\\\")
    return rf"@RG\tID:{wildcards.sample}\tSM:{name}"


rule align:
    input:
        index=lambda wildcards: f"results/genomes/{READ_SETS[wildcards.sample].reference}.sfx",
        reads=read_files,
    output:
        bam="results/reads/{sample}.bam",
        # A .bai cannot hold a record of more than 512 Mb.
        csi="results/reads/{sample}.bam.csi",
    log:
        "logs/align/{sample}.log",
    params:
        read_group=read_group,
        options=options("align"),
    threads: config["threads"]
    resources:
        mem_mb=memory_for(8, besides_mb=SORT_MB),
    shell:
        "exec 2>{log}; suffixer align {input.index} {input.reads} --read-group {params.read_group:q} {params.options:q} "
        + limits(besides_mb=SORT_MB)
        + " | samtools sort -@ $(({threads} - 1)) -m $(({SORT_MB} * 3 / 4 / {threads}))M"
        " -T {resources.tmpdir:q} --write-index -o {output.bam}"
