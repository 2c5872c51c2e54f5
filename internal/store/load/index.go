package load

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func (c *collector) openIndex(file *seqio.File) (contents genome.Contents, err error) {
	opts := c.opts
	if opts.KeepCase {
		return contents, errors.New("an index does not hold the input's lower case: leave out Options.KeepCase, or give the FASTA file")
	}
	disk := file.Detach()
	if disk == nil {
		if disk, err = spool(file, opts.TempDir); err != nil {
			return contents, err
		}
	}
	if contents, err = sfx.OpenIndex(c.ctx, disk, file.Name(), !opts.NoVerify, c.job); err != nil {
		return contents, err
	}
	if opts.Alphabet != alphabet.Auto && opts.Alphabet != contents.Alphabet {
		err := fmt.Errorf("this is an index of %s, not of %s: leave out Options.Alphabet, or give the FASTA file", contents.Alphabet, opts.Alphabet)
		return genome.Contents{}, errors.Join(err, contents.Store.Close())
	}
	return contents, nil
}

// renameInFull gives the records of an index the names of Options.FullNames.
func (c *collector) renameInFull(records []genome.Record) error {
	for i := range records {
		if err := c.beginRecord([]byte(records[i].Name), []byte(records[i].Header), 0, true); err != nil {
			return err
		}
		records[i].Name, records[i].Header = c.records[0].Name, c.records[0].Header
		c.records = c.records[:0]
	}
	return c.settleNames()
}

// spool copies an index that cannot be mapped as it comes to a scratch file.
func spool(file *seqio.File, dir string) (*os.File, error) {
	disk, err := run.TempFile(dir)
	if err != nil {
		return nil, scratchError(err)
	}
	if err := sfx.Copy(disk, file); err != nil {
		if path, ok := errors.AsType[*os.PathError](err); ok && path.Path == disk.Name() {
			err = scratchError(err)
		}
		return nil, errors.Join(err, disk.Close())
	}
	return disk, nil
}

// scratchError is no path error, which would be blamed on the input.
func scratchError(err error) error {
	return fmt.Errorf("a piped or compressed index needs a scratch file (see Options.TempDir): %s", err.Error())
}

// addIndex copies an index that is one of several files. Its arrays are of no
// use then, and nothing of it may be kept: it is about to be closed.
func (c *collector) addIndex(index genome.Contents) error {
	if c.alphabet != alphabet.Auto && c.alphabet != index.Alphabet {
		return c.wrap(0, fmt.Errorf("this is an index of %s, but the files before it are %s", index.Alphabet, c.alphabet))
	}
	c.setAlphabet(index.Alphabet)
	base := c.text.len()
	for _, gap := range index.Gaps {
		gap.Start += base
		if err := c.addGap(gap); err != nil {
			return c.wrap(0, err)
		}
	}
	for _, record := range index.Records {
		if !strings.Contains(record.Header, record.Name) {
			return c.wrap(0, sfx.Damaged("the header of record %s lacks its name", seqio.Quote(record.Name)))
		}
		if err := c.beginRecord([]byte(record.Name), []byte(record.Header), 0, true); err != nil {
			return err
		}
		if err := c.addText(index.Text, record.Offset, record.Offset+record.Length); err != nil {
			return c.wrap(0, err)
		}
		if err := c.endRecord(0); err != nil {
			return err
		}
	}
	c.endSource()
	return nil
}

func (c *collector) addText(text *packed.Text, start, end int) error {
	for start < end {
		builder, granted, err := c.text.room(end - start)
		if err = errors.Join(err, c.ctx.Err()); err != nil {
			return err
		}
		builder.AppendText(text, start, start+granted, packed.Forward)
		start += granted
	}
	return nil
}
