package run

import (
	"errors"
	"runtime"
	"strings"
	"testing"
)

func refusalOf(t *testing.T, err error) *MemoryError {
	t.Helper()
	refusal, ok := errors.AsType[*MemoryError](err)
	if !ok {
		t.Fatalf("got %v, want a refusal", err)
	}
	return refusal
}

func TestRefusalNamesAnAmountThatDoes(t *testing.T) {
	const held, reserved, need = 5 << 20, 10 << 20, 40 << 20
	take := func(limit int64) error { return NewBudget(limit, held).Reserve(reserved).Take(need, "the job") }
	refusal := refusalOf(t, take(32<<20))
	if err := take(refusal.Need); err != nil {
		t.Error(err)
	}
	if take(refusal.Need*3/4) == nil {
		t.Errorf("%d bytes are over a third more than it needs", refusal.Need)
	}
	if message := refusal.Error(); !strings.Contains(message, "Options.Memory") || strings.Contains(message, "--") {
		t.Errorf("%q should name the option, and no flag", message)
	}
}

func TestAJobCountsOnlyItsOwnMemory(t *testing.T) {
	const limit, piece = 32 << 20, 20 << 20
	before := make([]byte, 2*limit)
	budget := NewBudget(limit, 0)
	if err := budget.Take(piece, "the first piece"); err != nil {
		t.Fatal(err)
	}
	first := make([]byte, piece)
	if budget.TryTake(piece) {
		t.Error("two pieces fit at once")
	}
	runtime.KeepAlive(first)
	if !budget.TryTake(piece) {
		t.Error("garbage was counted")
	}
	budget = budget.Restart(0)
	meanwhile := make([]byte, 2*limit)
	if !budget.TryTake(piece) {
		t.Error("what the program allocated meanwhile was counted")
	}
	runtime.KeepAlive(before)
	runtime.KeepAlive(meanwhile)
}

func TestALimitOnTheProcessCountsEverything(t *testing.T) {
	const need = 40 << 20
	defer processLimit.Store(0)
	processLimit.Store(32 << 20)
	processLimit.Store(refusalOf(t, Budget{}.Take(need, "the job")).Need)
	if err := (Budget{}).Take(need, "the job"); err != nil {
		t.Fatal(err)
	}
	CountMapped(need)
	defer CountMapped(-need)
	if (Budget{}).TryTake(need) {
		t.Fatal("mapped bytes were not counted")
	}
}

func TestNoLimitMeansTheSystems(t *testing.T) {
	if len(systemLimits()) == 0 {
		t.Skip("this system does not tell its memory")
	}
	if refusal := refusalOf(t, Budget{}.Take(1<<50, "the job")); refusal.Kind == Caller {
		t.Fatalf("got %v, want a refusal by the system", refusal)
	}
}

func TestOnlyAWholeListIsPromisedAnAmount(t *testing.T) {
	for held, want := range []string{"would do", "or more"} {
		if _, err := Grow(NewBudget(32<<20, 0), make([]byte, held), 64<<20, "listing"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %d held: %v, want %q", held, err, want)
		}
	}
}
