"""A genome's index: in one job, or in parts if it is large. The bytes are the same."""

LARGE = [genome for genome in GENOMES if letters(genome) > config["parts_above"]]


rule index:
    input:
        "results/links/{genome}.fasta",
    output:
        "results/genomes/{genome}.sfx",
    log:
        "logs/index/{genome}.log",
    wildcard_constraints:
        genome=any_of(GENOMES.keys() - LARGE),
    threads: config["threads"]
    resources:
        mem_mb=memory_for(4),
    shell:
        "suffixer index {input} -o {output} " + limits() + " 2>{log}"


rule parts_plan:
    input:
        "results/links/{genome}.fasta",
    output:
        temp("results/parts/{genome}/plan"),
    log:
        "logs/parts_plan/{genome}.log",
    params:
        parts=config["parts"],
    threads: config["threads"]
    resources:
        mem_mb=memory_for(4),
    shell:
        "suffixer parts plan {input} -n {params.parts} -o results/parts/{wildcards.genome} " + limits() + " 2>{log}"


rule parts_sort:
    input:
        rules.parts_plan.output,
    output:
        temp("results/parts/{genome}/part-{part}"),
    log:
        "logs/parts_sort/{genome}.{part}.log",
    threads: config["threads"]
    resources:
        mem_mb=memory_for(4),
    shell:
        "suffixer parts sort results/parts/{wildcards.genome} {wildcards.part} " + limits() + " 2>{log}"


rule parts_merge:
    input:
        rules.parts_plan.output,
        expand(rules.parts_sort.output, part=range(1, config["parts"] + 1), allow_missing=True),
    output:
        "results/genomes/{genome}.sfx",
    log:
        "logs/parts_merge/{genome}.log",
    wildcard_constraints:
        genome=any_of(LARGE),
    threads: min(2, config["threads"])
    resources:
        mem_mb=memory_for(0),
    shell:
        "suffixer parts merge results/parts/{wildcards.genome} -o {output} " + limits() + " 2>{log}"
