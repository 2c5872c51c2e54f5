// Bench runs suffixer and its peers side by side, checks that their answers
// agree, and prints what each took, as Markdown. README.md has the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/suffixer/suffixer/bench/internal/inputs"
	"github.com/suffixer/suffixer/bench/internal/worker"
)

// A bench is what all jobs of a run share.
type bench struct {
	inputs.Store
	rounds, threads int
	libsais         string // the shared library; "" leaves its rows out
	scratch         string
	suffixer, self  string // the two programs
}

// workerVerb, as the first argument, makes this program a worker.
const workerVerb = "-worker"

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	var err error
	if len(os.Args) == 3 && os.Args[1] == workerVerb {
		err = worker.Main(ctx, os.Args[2])
	} else {
		err = run(ctx)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) (err error) {
	var b bench
	flag.BoolVar(&b.Quick, "quick", false, "use small inputs: this tries the jobs, and judges no target")
	flag.IntVar(&b.rounds, "rounds", 3, "runs of each side, but for the slow ones, which run once")
	flag.IntVar(&b.threads, "threads", 2, "threads of every tool that has them")
	list := flag.Bool("list", false, "name the jobs, and stop")
	prepare := flag.Bool("prepare", false, "set up the peers and the jobs' inputs, and stop")
	skip := flag.String("skip", "", "leave out the jobs that these comma-separated `names` select")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./bench [flags] [JOB | GROUP | PATTERN]...")
		flag.PrintDefaults()
	}
	flag.Parse()
	jobs, err := selectJobs(allJobs(), flag.Args(), *skip, b.Quick || *list)
	switch {
	case err != nil:
		return err
	case *list:
		printJobs(jobs)
		return nil
	case b.rounds < 1 || b.threads < 1:
		return errors.New("-rounds and -threads are 1 or more")
	case runtime.GOOS != "linux":
		return errors.New("the benchmark needs Linux")
	}
	if err := b.prepare(ctx, jobs); err != nil || *prepare {
		return err
	}
	if b.scratch, err = os.MkdirTemp(b.Made(), "scratch-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if err := b.findPrograms(ctx); err != nil {
		return err
	}
	return b.runAll(ctx, jobs)
}

// prepare does all setting up before anything is timed.
func (b *bench) prepare(ctx context.Context, jobs []job) (err error) {
	if b.Dir, err = inputs.DefaultDir(); err != nil {
		return err
	}
	if err := inputs.InstallPeers(ctx); err != nil {
		return err
	}
	for _, j := range jobs {
		for _, name := range j.inputs {
			if _, err := b.Path(ctx, name); err != nil {
				return err
			}
		}
	}
	return os.MkdirAll(b.Made(), 0o755)
}

// findPrograms builds suffixer from this checkout as it is released, without cgo.
func (b *bench) findPrograms(ctx context.Context) (err error) {
	if b.self, err = os.Executable(); err != nil {
		return err
	}
	if path := os.Getenv("LIBSAIS"); path != "" {
		if _, err := os.Stat(path); err != nil {
			return fmt.Errorf("LIBSAIS: %w", err)
		}
		if b.libsais, err = filepath.Abs(path); err != nil {
			return err
		}
	}
	b.suffixer = filepath.Join(b.scratch, "suffixer")
	build := exec.CommandContext(ctx, "go", "build", "-o", b.suffixer, "github.com/suffixer/suffixer/cmd/suffixer")
	build.Env, build.Stderr = append(build.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("building suffixer: %w", err)
	}
	return nil
}
