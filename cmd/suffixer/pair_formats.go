package main

import (
	"iter"
	"strconv"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/repeats"
)

// secondStrands has the strand of a second copy for each kind.
const secondStrands = "+-.."

// A pairWriter writes the rows of repeats and mems as tsv, jsonl or paf.
type pairWriter struct {
	table         *table.Writer
	paf, sequence bool
	origins       originWatch
	tag           []byte
}

func (env *environment) newPairWriter(sequence bool) *pairWriter {
	w := &pairWriter{paf: env.output.format == "paf", sequence: sequence, origins: originWatch{env: env}}
	if w.paf {
		w.table = table.NewWriter(env.out, nil, table.Options{NoHeader: true})
		return w
	}
	columns := []string{"chrom1", "start1", "end1", "chrom2", "start2", "end2", "kind", "length", "strand1", "strand2"}
	if sequence {
		columns = append(columns, "sequence")
	}
	w.table = env.newTable(columns...)
	return w
}

// write takes a pair whose copies lie in first and in second.
func (w *pairWriter) write(first, second *index.Genome, p repeats.Pair) error {
	t, strand := w.table, secondStrands[p.Kind:p.Kind+1]
	if w.paf {
		w.pafPlace(second, p.Second)
		t.Name(strand)
		w.pafPlace(first, p.First)
		t.Int(p.Length)
		t.Int(p.Length)
		t.Name("255\tNM:i:0") // 255: no mapping quality
		w.tag = append(table.AppendInt(append(w.tag[:0], "cg:Z:"...), p.Length), '=')
		t.Bytes(w.tag)
		if w.sequence {
			w.tag = first.AppendLetters(append(w.tag[:0], "sq:Z:"...), p.First)
			t.Bytes(w.tag)
		}
		return t.EndRow()
	}
	t.Place(first, p.First)
	t.Place(second, p.Second)
	t.Name(kindNames[p.Kind])
	t.Int(p.Length)
	t.Name("+")
	t.Name(strand)
	if w.sequence {
		t.Letters(first, p.First)
	}
	return t.EndRow()
}

func (w *pairWriter) pafPlace(g *index.Genome, p index.Place) {
	record := g.Record(p.Record)
	w.origins.see(g, p)
	w.table.Name(record.Name)
	w.table.Int(record.Length)
	w.table.Int(p.Start)
	w.table.Int(p.End)
}

// An originWatch warns once of a place that crosses an origin, for formats that
// are no tables.
type originWatch struct {
	env    *environment
	warned bool
}

func (w *originWatch) see(g *index.Genome, p index.Place) {
	if record := g.Record(p.Record); p.End > record.Length && !w.warned {
		w.warned = true
		w.env.warnCrossing(record.Name)
	}
}

// writePairGFF3 gives each copy a feature whose Target is the other copy, so
// that a genome browser shows both.
func writePairGFF3(env *environment, genome *index.Genome, pairs iter.Seq[repeats.Pair], sequence bool) error {
	types := [...]string{"direct_repeat", "inverted_repeat", "repeat_region", "repeat_region"}
	w := gff3.NewWriter(env.out, genome)
	number := 0
	for p := range pairs {
		number++
		strand := secondStrands[p.Kind]
		attributes := []gff3.Attribute{
			gff3.Text("Name", "pair"+strconv.Itoa(number)), w.Target(p.Second, strand),
			gff3.Text("kind", kindNames[p.Kind]), gff3.Int("length", p.Length),
		}
		if sequence {
			attributes = append(attributes, gff3.Text("sequence", string(genome.AppendLetters(nil, p.First))))
		}
		err := w.Write(gff3.Feature{Place: p.First, Type: types[p.Kind], Strand: '+', Attributes: attributes})
		if err == nil && p.Second != p.First {
			attributes[1] = w.Target(p.First, secondTargetStrands[p.Kind])
			err = w.Write(gff3.Feature{Place: p.Second, Type: types[p.Kind], Strand: strand, Attributes: attributes})
		}
		if err != nil {
			return err
		}
	}
	return w.Flush()
}

// The second copy's feature has the strand of its kind, and so reads as the
// first copy's forward strand does.
const secondTargetStrands = "++.."
