"""The accounts of a genome's repeats, each from its index."""

for verb, extension in [("repeats", "bedpe"), ("mask", "bed"), ("report", "html")]:

    rule:
        name:
            verb
        input:
            "results/genomes/{genome}.sfx",
        output:
            f"results/genomes/{{genome}}.{verb}.{extension}",
        log:
            f"logs/{verb}/{{genome}}.log",
        params:
            options=options(verb),
        threads: config["threads"]
        resources:
            mem_mb=memory_for(12),
        shell:
            "suffixer {rule} {input} -o {output} {params.options:q} " + limits() + " 2>{log}"


rule library:
    input:
        "results/genomes/{genome}.sfx",
    output:
        "results/genomes/{genome}.library.fa",
    log:
        "logs/library/{genome}.log",
    params:
        identity=config["identity"],
        options=options("library"),
    threads: config["threads"]
    resources:
        mem_mb=memory_for(8),
    shell:
        "suffixer families --identity {params.identity} {input} -o {output} {params.options:q} " + limits() + " 2>{log}"


rule soft_mask:
    input:
        genome="results/genomes/{genome}.sfx",
        library="results/genomes/{genome}.library.fa",
    output:
        "results/genomes/{genome}.masked.fa",
    log:
        "logs/soft_mask/{genome}.log",
    params:
        identity=config["identity"],
        options=options("soft_mask"),
    threads: config["threads"]
    resources:
        mem_mb=memory_for(8),
    shell:
        "suffixer mask --identity {params.identity} --library {input.library} {input.genome} -o {output} {params.options:q} " + limits() + " 2>{log}"
