package memory

import (
	"errors"
	"strings"
	"testing"
)

func TestRefusalNamesAnAmountThatDoes(t *testing.T) {
	const need = 40 << 20
	var refusal *TooSmallError
	if err := Require(32<<20, need, "the job"); !errors.As(err, &refusal) || !strings.Contains(err.Error(), "--memory") {
		t.Fatalf("got %v, want a refusal that names the flag", err)
	}
	enough := refusal.Need + 2<<20
	if err := Require(enough, need, "the job"); err != nil {
		t.Fatal(err)
	}
	Charge(need)
	defer Charge(-need)
	if Require(enough, need, "the job") == nil {
		t.Fatal("mapped bytes were not counted")
	}
}

func TestNoCapMeansTheMachine(t *testing.T) {
	if Limit(0) >= unlimited {
		t.Skip("this system does not tell its memory")
	}
	var refusal *TooSmallError
	if err := Require(0, 1<<50, "the job"); !errors.As(err, &refusal) || !refusal.Machine {
		t.Fatalf("got %v, want a refusal by the machine", err)
	}
}
