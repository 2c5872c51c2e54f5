package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// A destination is where a verb's data go, and in which format.
type destination struct {
	path     string // from -o; "" or "-" is standard output
	format   string // once the verb runs, one of offered, with tsv for its shapes
	shape    string // bed, bedpe or bedgraph, if tsv was asked for by that name
	noHeader bool
	offered  []string
}

// extensions holds what a file's name says of its format. It includes formats
// that no verb writes, so that such a name is refused rather than belied.
var extensions = map[string]string{
	".tsv": "tsv", ".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "jsonl",
	".bed": "bed", ".bedpe": "bedpe", ".bedgraph": "bedgraph", ".bg": "bedgraph", ".bdg": "bedgraph",
	".fasta": "fasta", ".fa": "fasta", ".fna": "fasta", ".faa": "fasta", ".fas": "fasta",
	".gff3": "gff3", ".gff": "gff3", ".paf": "paf", ".sam": "sam", ".bam": "bam",
	".mummer": "mummer", ".mums": "mummer", ".bwt": "bwt", ".dot": "dot", ".gv": "dot",
	".png": "png", ".svg": "svg", ".pdf": "pdf", ".html": "html", ".htm": "html",
	".sfx": "sfx", ".csv": "csv", ".gtf": "gtf", ".vcf": "vcf", ".cram": "cram",
	".fastq": "fastq", ".fq": "fastq", ".bw": "bigwig", ".bigwig": "bigwig", ".jpg": "jpeg", ".jpeg": "jpeg",
}

// foreignExtensions are of further formats that no verb writes. Such a name is
// taken, with a warning.
var foreignExtensions = strings.Fields(`.wig .maf .delta .coords .snps .xlsx .xls .ods .docx .chain .net .psl .axt .lav .xmfa .aln .sto .phy .nwk
	.bb .bigbed .2bit .gb .gbk .gbff .embl .gfa .agp .bcf .bai .tbi .fai .xml .yaml .yml .parquet .h5 .rds .eps .ps .tif .tiff .gif .webp`)

// shapes are the other names of tsv, each with the verbs whose table has it.
var shapes = map[string]string{
	"bed":      "for one place a row, use families or mask",
	"bedpe":    "for two places a row, use repeats or mems",
	"bedgraph": "for a value along the genome, use mappability",
}

// outputFlags adds -o, --format and, for tables, --no-header. The first format
// is the default. A table offers tsv, jsonl, and its shape if it has one: bed,
// bedpe or bedgraph. The verb then reads env.output.format and writes to env.out.
func (env *environment) outputFlags(cmd *cobra.Command, formats ...string) {
	o := &env.output
	o.offered = formats
	pathFlag(cmd, &o.path, "output", "o", "FILE", "write here, not to standard output; the extension picks the format, .gz compresses")
	if len(formats) > 1 {
		cmd.Flags().Var(&parsedValue[string]{value: &o.format, kind: "NAME", text: formats[0], parse: func(s string) (string, error) {
			return strings.ToLower(s), o.offers(strings.ToLower(s))
		}}, "format", "output format: "+listOr(formats))
		mustComplete(cmd, "format", formats...)
	}
	if slices.Contains(formats, "tsv") {
		cmd.Flags().BoolVar(&o.noHeader, "no-header", false, "leave out the line of column names")
	}
}

// compressed reports whether the path asks for BGZF.
func (o *destination) compressed() bool {
	extension := strings.ToLower(filepath.Ext(o.path))
	return extension == ".gz" || extension == ".bgz"
}

// chooseFormat settles the format: --format, else the extension, else the default.
func (o *destination) chooseFormat(warnf func(format string, args ...any)) error {
	if len(o.offered) == 0 {
		return nil
	}
	name := strings.ToLower(o.path)
	switch packing := filepath.Ext(name); packing {
	case ".gz", ".bgz":
		name = strings.TrimSuffix(name, packing)
	case ".zst", ".xz", ".bz2", ".zip":
		return usagef("%s: only .gz is written compressed: use that, or a pipe", o.path)
	}
	extension := filepath.Ext(name)
	implied, known := extensions[extension]
	if o.format == "" && known {
		if err := o.offers(implied); err != nil {
			return usagef("%s: %w", o.path, err)
		}
		o.format = implied
	}
	if o.format == "" {
		o.format = o.offered[0]
	}
	if o.format == "bam" && o.compressed() {
		return usagef("%s: BAM is compressed already: end the name in .bam", o.path)
	}
	if known && o.offers(implied) != nil || slices.Contains(foreignExtensions, extension) {
		warnf("%s is written as %s: this verb does not write %s files", o.path, o.format, extension)
	}
	if shapes[o.format] != "" {
		o.shape, o.format = o.format, "tsv"
	}
	return nil
}

func (o *destination) offers(format string) error {
	switch {
	case slices.Contains(o.offered, format):
		return nil
	case shapes[format] != "":
		return usagef("this verb writes %s, not %s; %s", listOr(o.offered), format, shapes[format])
	}
	return usagef("this verb writes %s, not %s", listOr(o.offered), format)
}
