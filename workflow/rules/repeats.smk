"""The three accounts of a genome's repeats, each from its index."""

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
