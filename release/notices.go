package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const noticesFile = "THIRD_PARTY_NOTICES.txt"

// packageFormat makes "go list" print, for each package that is not ours, its
// module, that module's version and folder, and its own folder.
const packageFormat = "{{if .Standard}}Go\t\t{{.Root}}\t{{.Dir}}" +
	"{{else if not .Module.Main}}{{.Module.Path}}\t{{.Module.Version}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"

var (
	licenceName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying)(-\w+)?(\.txt|\.md)?$`)
	creditName  = regexp.MustCompile(`(?i)^(notice|copyright|patents|authors)(\.txt|\.md)?$`)
)

// An addition is what a module asks for beyond the files that are found by name.
type addition struct {
	folder  string // it applies if a package in or below this one is linked
	pattern string // of further files, from the module's folder
	credit  string
}

var additions = map[string]addition{
	"github.com/golang/freetype": {
		pattern: "licenses/ftl.txt",
		credit: "This software is based in part on the work of the FreeType Team (https://freetype.org).\n" +
			"Of the two licences offered below, it is used under the FreeType License.",
	},
	"github.com/ajstarks/svgo": {credit: "SVGo, by ajstarks (https://github.com/ajstarks/svgo), is used unchanged."},
	"github.com/biogo/biogo":   {pattern: "THIRD_PARTY_LICENSES/*"},
	"github.com/biogo/hts":     {pattern: "THIRD_PARTY_LICENSES/*"},
	"golang.org/x/image":       {folder: "font/gofont", pattern: "font/gofont/ttfs/README"},
}

// A dependency is a module, or Go itself, of which a program holds code or data.
type dependency struct {
	name, version string
	root          string
	folders       map[string]bool // of its linked packages and all above them, from root
}

// notices returns the licences and credits of all that is linked for a target.
// Targets differ: only Windows has some modules.
func notices(system, processor string) ([]byte, error) {
	listed, err := output(targetEnv(system, processor), "go", "list", "-deps", "-f", packageFormat, mainPackage)
	if err != nil {
		return nil, err
	}
	dependencies, err := parseDependencies(string(listed))
	if err != nil {
		return nil, err
	}
	text := bytes.NewBufferString("suffixer contains the following software and fonts, which others wrote.\n" +
		"Each notice applies to the part that it stands under, not to suffixer itself.\n")
	for _, d := range dependencies {
		if err := d.writeNotice(text); err != nil {
			return nil, fmt.Errorf("the notice of %s: %w", d.name, err)
		}
	}
	return text.Bytes(), nil
}

// parseDependencies groups lines of packageFormat by module, in order of name.
func parseDependencies(listed string) ([]dependency, error) {
	byName := map[string]dependency{}
	for line := range strings.Lines(listed) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if len(fields) != 4 {
			return nil, fmt.Errorf("go list printed %q, which does not describe a package", line)
		}
		d, ok := byName[fields[0]]
		if !ok {
			d = dependency{name: fields[0], version: fields[1], root: fields[2], folders: map[string]bool{".": true}}
			byName[d.name] = d
		}
		folder, err := filepath.Rel(d.root, fields[3])
		if err != nil {
			return nil, err
		}
		for folder = filepath.ToSlash(folder); !d.folders[folder]; folder = path.Dir(folder) {
			d.folders[folder] = true
		}
	}
	return slices.SortedFunc(maps.Values(byName), func(a, b dependency) int { return strings.Compare(a.name, b.name) }), nil
}

// noticeFiles looks beside each linked package and in every folder above it,
// because code that a module took from elsewhere keeps its own licence there.
func (d dependency) noticeFiles() ([]string, error) {
	tree := os.DirFS(d.root)
	var names []string
	licensed := false
	for _, folder := range slices.Sorted(maps.Keys(d.folders)) {
		entries, err := fs.ReadDir(tree, folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			isLicence := licenceName.MatchString(entry.Name())
			if !entry.IsDir() && (isLicence || creditName.MatchString(entry.Name())) {
				names = append(names, path.Join(folder, entry.Name()))
				licensed = licensed || isLicence
			}
		}
	}
	if !licensed {
		return nil, fmt.Errorf("%s has no licence file", d.root)
	}
	if more := additions[d.name]; more.pattern != "" && d.folders[path.Clean(more.folder)] {
		matches, _ := fs.Glob(tree, more.pattern) // a bad pattern matches nothing
		if len(matches) == 0 {
			return nil, fmt.Errorf("%s has no %s", d.root, more.pattern)
		}
		names = append(names, matches...)
	}
	return names, nil
}

func (d dependency) writeNotice(w *bytes.Buffer) error {
	names, err := d.noticeFiles()
	if err != nil {
		return err
	}
	rule := strings.Repeat("=", 80)
	fmt.Fprintf(w, "\n%s\n%s\n%[1]s\n", rule, strings.TrimSpace(d.name+" "+d.version))
	if credit := additions[d.name].credit; credit != "" {
		fmt.Fprintf(w, "\n%s\n", credit)
	}
	for _, name := range names {
		text, err := os.ReadFile(filepath.Join(d.root, name))
		if err == nil && !utf8.Valid(text) { // FreeType's is older than UTF-8
			text, err = charmap.ISO8859_1.NewDecoder().Bytes(text)
		}
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "\n--- %s ---\n\n%s\n", name, bytes.TrimRight(text, "\r\n"))
	}
	return nil
}
