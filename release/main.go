// Release builds the archives of a release: for each system a static program
// with its man pages, shell completions, docs and its dependencies' notices, and
// one file of checksums.
//
//	go run ./release [-version v1.2.3] [-targets linux/amd64,...] [-o dist]
//
// Run it at the root of a checkout. The same commit, version and Go give the
// same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/suffixer/suffixer/internal/files/outfile"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64"

func main() {
	version := flag.String("version", "", "what --version prints (default: from git describe)")
	targets := flag.String("targets", allTargets, "systems to build for")
	folder := flag.String("o", "dist", "folder for the archives")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*version, strings.Split(*targets, ","), *folder); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(version string, targets []string, folder string) error {
	b, err := newBuilder(version)
	if err != nil {
		return err
	}
	defer b.close()
	shared, err := b.sharedFiles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		name, data, err := b.archive(target, shared)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := publish(filepath.Join(folder, name), data); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return publish(filepath.Join(folder, "SHA256SUMS"), sums.Bytes())
}

func publish(path string, data []byte) error {
	file, err := outfile.Create(path, "")
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(data); err != nil {
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	fmt.Println(path)
	return nil
}
