package inputs

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var peerPackages = []string{"bowtie", "bwa", "e-mem", "genometools", "libdivsufsort3", "minimap2", "mummer", "seqkit", "tantan", "trf", "vmatch"}

// An origin is the files of Debian packages whose paths match a pattern.
type origin struct {
	packages, pattern string
	// chromosomes keeps only records of 1 Mb or more, each sequence once.
	chromosomes bool
}

var debianGenomes = map[string]origin{
	"chrx.fa":    {packages: "smalt-examples", pattern: `/hs37chrXtrunc\.fa`},
	"contigs.fa": {packages: "smalt-examples", pattern: `/data/contigs\.fa`},
	"pfal.fa":    {packages: "smalt-examples", pattern: `/genome_1\.fa`},
	"pkno.fa":    {packages: "smalt-examples", pattern: `/cigar_ref\.fa`},
	"fly.fa":     {packages: "augustus-doc", pattern: `/tutorial/data/chr2R\.fa`},
	"ecoli.fa":   {packages: "ragout-examples", pattern: `/references/MG1655-K12\.fasta`},
	"dh1.fa":     {packages: "ragout-examples", pattern: `/references/DH1\.fasta`},
	"g27.fa":     {packages: "ragout-examples", pattern: `/references/G27\.fasta`},
	"sjm180.fa":  {packages: "ragout-examples", pattern: `/references/SJM180\.fasta`},
	"saur.fa": {
		packages: "ragout-examples sibelia-examples", chromosomes: true,
		pattern: `(/S\.Aureus/references/|/sibelia/.*[aA]ureus).*\.fasta`,
	},
}

// InstallPeers installs the peers that are missing, which takes root.
func InstallPeers(ctx context.Context) error {
	states, _ := exec.CommandContext(ctx, "dpkg-query", append([]string{"-Wf", "${db:Status-Status} "}, peerPackages...)...).Output()
	if string(states) == strings.Repeat("installed ", len(peerPackages)) {
		return nil
	}
	if os.Geteuid() != 0 {
		return fmt.Errorf("peers are missing; as root, run: apt-get install %s", strings.Join(peerPackages, " "))
	}
	if err := command(ctx, "", "apt-get", "-qq", "update"); err != nil {
		return err
	}
	install := []string{"-qqy", "-o", "DPkg::Lock::Timeout=600", "--no-install-recommends", "install"}
	return command(ctx, "", "apt-get", append(install, peerPackages...)...)
}

// realGenome returns the path of a genome. If it has to download packages, it
// lays out every genome that comes from just those.
func (s Store) realGenome(ctx context.Context, name string) (path string, err error) {
	path = filepath.Join(s.Dir, name)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	unpacked, err := os.MkdirTemp("", "suffixer-packages-")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(unpacked)) }()
	packages := debianGenomes[name].packages
	files, err := unpack(ctx, unpacked, strings.Fields(packages))
	if err != nil {
		return "", err
	}
	for other, o := range debianGenomes {
		if o.packages != packages {
			continue
		}
		if err := create(filepath.Join(s.Dir, other), func(w *bufio.Writer) error { return o.write(w, files) }); err != nil {
			return "", err
		}
	}
	return path, nil
}

// unpack downloads packages into dir without installing them, and lists their files.
func unpack(ctx context.Context, dir string, packages []string) (files []string, err error) {
	download := []string{"-qq", "-o", "APT::Sandbox::User=root", "download"}
	if err := command(ctx, dir, "apt-get", append(download, packages...)...); err != nil {
		return nil, fmt.Errorf("%w; apt-get update may help", err)
	}
	archives, err := fs.Glob(os.DirFS(dir), "*.deb")
	if err != nil {
		return nil, err
	}
	for _, archive := range archives {
		if err := command(ctx, dir, "dpkg-deb", "--extract", archive, "."); err != nil {
			return nil, err
		}
	}
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files = append(files, path)
		}
		return err
	})
	slices.Sort(files)
	return files, err
}

func (o origin) write(w *bufio.Writer, files []string) error {
	var data []byte
	for _, path := range files {
		if regexp.MustCompile(o.pattern + `(\.gz)?$`).MatchString(path) {
			text, err := inflate(path)
			if err != nil {
				return err
			}
			data = append(append(data, bytes.TrimSuffix(text, []byte("\n"))...), '\n')
		}
	}
	records, err := parse(data, o.packages+" at "+o.pattern)
	if err != nil || !o.chromosomes {
		_, _ = w.Write(data)
		return err
	}
	seen := map[string]bool{}
	for _, r := range records {
		if len(r.Letters) >= 1_000_000 && !seen[string(r.Letters)] {
			seen[string(r.Letters)] = true
			r.write(w)
		}
	}
	return nil
}

func inflate(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil || filepath.Ext(path) != ".gz" {
		return data, err
	}
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

func command(ctx context.Context, dir, name string, args ...string) error {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stderr, os.Stderr
	cmd.Env = append(cmd.Environ(), "DEBIAN_FRONTEND=noninteractive")
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s %s: %w", name, strings.Join(args, " "), err)
	}
	return nil
}
