package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"time"
)

const mainPackage = "./cmd/suffixer"

// A builder compiles the checkout that is the current folder.
type builder struct {
	version string
	date    time.Time // of every file and man page
	scratch string
}

func newBuilder(version string) (*builder, error) {
	if _, err := os.Stat(mainPackage); err != nil {
		return nil, errors.New("run this at the root of the checkout")
	}
	if version == "" {
		described, err := output(nil, "git", "describe", "--tags", "--always", "--dirty")
		if err != nil {
			return nil, fmt.Errorf("%w: give -version", err)
		}
		version = strings.TrimSpace(string(described))
	}
	if !regexp.MustCompile(`^\w[\w.+-]*$`).MatchString(version) {
		return nil, fmt.Errorf("version %q cannot be part of a file name: give one like v1.2.3", version)
	}
	scratch, err := os.MkdirTemp("", "suffixer-release-")
	return &builder{version: version, date: sourceDate(), scratch: scratch}, err
}

func (b *builder) close() { _ = os.RemoveAll(b.scratch) } // the archives are complete without

// sourceDate is SOURCE_DATE_EPOCH, else the time of the last commit, else now.
func sourceDate() time.Time {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		committed, _ := exec.Command("git", "log", "-1", "--format=%ct").Output() // empty without git
		epoch = strings.TrimSpace(string(committed))
	}
	if seconds, err := strconv.ParseInt(epoch, 10, 64); err == nil {
		return time.Unix(seconds, 0).UTC()
	}
	return time.Now().UTC().Truncate(time.Second)
}

// targetEnv asks for a static program for the oldest processors of its kind.
func targetEnv(system, processor string) []string {
	return []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor, "GOAMD64=v1", "GOARM64=v8.0"}
}

// compile returns the path of the program. The next call replaces it.
func (b *builder) compile(system, processor, tags string) (string, error) {
	path := filepath.Join(b.scratch, "suffixer.exe") // Windows needs the ending, and no other minds
	_, err := output(targetEnv(system, processor),
		"go", "build", "-trimpath", "-buildvcs=false", "-gcflags=all=-dwarf=false", "-tags="+tags,
		"-ldflags=-s -w -X main.version="+b.version, "-o", path, mainPackage)
	return path, err
}

// sharedFiles returns what is the same in every archive.
func (b *builder) sharedFiles() ([]file, error) {
	files, err := readFiles(".", "README*", "LICENSE*", "docs", "workflow", "config", "testdata")
	if err != nil {
		return nil, err
	}
	program, err := b.compile(runtime.GOOS, runtime.GOARCH, "manual")
	if err != nil {
		return nil, err
	}
	pages := filepath.Join(b.scratch, "man", "man1")
	if err := os.MkdirAll(pages, 0o777); err != nil {
		return nil, err
	}
	if _, err := output([]string{fmt.Sprint("SOURCE_DATE_EPOCH=", b.date.Unix()), "TZ=UTC"}, program, "manual", pages); err != nil {
		return nil, err
	}
	manual, err := readFiles(b.scratch, "man")
	if err != nil {
		return nil, err
	}
	files = append(files, manual...)
	// Each has the name under which its shell looks for it.
	for _, c := range [][2]string{{"bash", "suffixer.bash"}, {"zsh", "_suffixer"}, {"fish", "suffixer.fish"}, {"powershell", "suffixer.ps1"}} {
		script, err := output(nil, program, "completion", c[0])
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: "completions/" + c[1], data: script})
	}
	return files, nil
}

// archive builds for a target such as linux/amd64, and packs as is usual there.
func (b *builder) archive(target string, shared []file) (name string, data []byte, err error) {
	system, processor, ok := strings.Cut(target, "/")
	if !ok || system == "" || processor == "" {
		return "", nil, errors.New("a target is like linux/amd64")
	}
	path, err := b.compile(system, processor, "")
	if err != nil {
		return "", nil, err
	}
	program := file{name: "suffixer", executable: true}
	if program.data, err = os.ReadFile(path); err != nil {
		return "", nil, err
	}
	credits := file{name: noticesFile}
	if credits.data, err = notices(system, processor); err != nil {
		return "", nil, err
	}
	pack, extension := packTar, ".tar.gz"
	if system == "windows" {
		pack, extension, program.name = packZip, ".zip", "suffixer.exe"
	}
	folder := fmt.Sprintf("suffixer-%s-%s-%s", b.version, system, processor)
	data, err = pack(folder, append([]file{program, credits}, shared...), b.date)
	return folder + extension, data, err
}

// output runs a program with these additions to the environment.
func output(env []string, name string, args ...string) ([]byte, error) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", filepath.Base(name), args[0], err)
	}
	return out, nil
}
