//go:build outside

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/suffixer/suffixer/internal/testkit"
)

// A browser is a tab of headless Chromium, driven by its DevTools protocol over
// a pair of pipes, so that no port is opened.
type browser struct {
	t       *testing.T
	in      *os.File
	out     *bufio.Reader
	calls   int
	session string

	loaded   bool
	requests []string // addresses
	problems []string // whatever reached the console
}

type devToolsMessage struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

func newBrowser(t *testing.T) *browser {
	t.Helper()
	theirIn, in, err := os.Pipe()
	testkit.Must(t, err)
	out, theirOut, err := os.Pipe()
	testkit.Must(t, err)
	cmd := exec.Command("chromium", "--headless", "--remote-debugging-pipe", "--user-data-dir="+t.TempDir(),
		"--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND")
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // Chromium refuses root otherwise
	}
	cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	cmd.Stderr, cmd.WaitDelay = &strings.Builder{}, time.Minute // Wait then outlasts the helper processes too
	testkit.Must(t, cmd.Start())
	testkit.Must(t, theirIn.Close())
	testkit.Must(t, theirOut.Close())
	t.Cleanup(func() {
		// Chromium exits when its pipe closes.
		defer time.AfterFunc(time.Minute, func() { _ = cmd.Process.Kill() }).Stop()
		_ = in.Close()
		if err := cmd.Wait(); t.Failed() {
			t.Logf("chromium: %v\n%s", err, cmd.Stderr)
		}
		_ = out.Close()
	})
	testkit.Must(t, out.SetReadDeadline(time.Now().Add(5*time.Minute)))

	b := &browser{t: t, in: in, out: bufio.NewReader(out)}
	var tab struct{ TargetID, SessionID string }
	decode(t, b.call("Target.createTarget", `{"url": "about:blank"}`), &tab)
	decode(t, b.call("Target.attachToTarget", `{"targetId": %q, "flatten": true}`, tab.TargetID), &tab)
	b.session = fmt.Sprintf(`"sessionId": %q,`, tab.SessionID)
	for _, domain := range []string{"Page", "Network", "Log", "Runtime"} {
		b.call(domain+".enable", "{}")
	}
	return b
}

func decode[T any](t *testing.T, data []byte, into *T) {
	t.Helper()
	if err := json.Unmarshal(data, into); err != nil {
		t.Fatalf("%s: %v", data, err)
	}
}

// call formats the parameters as JSON, and waits for the result.
func (b *browser) call(method, params string, args ...any) json.RawMessage {
	b.t.Helper()
	b.calls++
	_, err := fmt.Fprintf(b.in, `{%s "id": %d, "method": %q, "params": %s}`+"\x00", b.session, b.calls, method, fmt.Sprintf(params, args...))
	testkit.Must(b.t, err)
	for {
		if m := b.receive(); m.Error != nil {
			b.t.Fatalf("%s: %s", method, m.Error)
		} else if m.ID == b.calls {
			return m.Result
		}
	}
}

func (b *browser) receive() (m devToolsMessage) {
	b.t.Helper()
	data, err := b.out.ReadBytes(0)
	testkit.Must(b.t, err)
	decode(b.t, data[:len(data)-1], &m)
	switch m.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Network.requestWillBeSent":
		var event struct{ Request struct{ URL string } }
		decode(b.t, m.Params, &event)
		b.requests = append(b.requests, event.Request.URL)
	case "Page.javascriptDialogOpening":
		b.t.Fatalf("a dialog opened: %s", m.Params)
	case "Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled":
		b.problems = append(b.problems, string(m.Params))
	}
	return m
}

func (b *browser) open(path string, width int) {
	b.t.Helper()
	b.call("Emulation.setDeviceMetricsOverride", `{"width": %d, "height": 1000, "deviceScaleFactor": 1, "mobile": false}`, width)
	b.loaded, b.requests, b.problems = false, nil, nil
	b.call("Page.navigate", `{"url": %q}`, "file://"+path)
	for !b.loaded {
		b.receive()
	}
}

// evaluate returns the value of a JavaScript expression in the page.
func evaluate[T any](b *browser, expression string, args ...any) T {
	b.t.Helper()
	var answer struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	decode(b.t, b.call("Runtime.evaluate", `{"expression": %q, "returnByValue": true}`, fmt.Sprintf(expression, args...)), &answer)
	if answer.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, answer.ExceptionDetails)
	}
	return answer.Result.Value
}

func (b *browser) text(selector string) string {
	b.t.Helper()
	return evaluate[string](b, "document.querySelector(%q).textContent", selector)
}

// table returns the cells of the table in a section, without commas.
func (b *browser) table(section string) [][]string {
	b.t.Helper()
	return evaluate[[][]string](b, `[...document.querySelectorAll("#%s tbody tr")].map(r => [...r.cells].map(c => c.textContent.replaceAll(",", "")))`, section)
}

type point struct{ X, Y float64 }

// reveal scrolls to an element, and returns its corner and size in the window.
func (b *browser) reveal(selector string) (corner, size point) {
	b.t.Helper()
	box := evaluate[[2]point](b, `{
		const element = document.querySelector(%q);
		element.scrollIntoView({block: "center", inline: "center"});
		const {x, y, width, height} = element.getBoundingClientRect();
		[{x, y}, {x: width, y: height}]
	}`, selector)
	return box[0], box[1]
}

func (b *browser) mouse(event, button string, at point) {
	b.t.Helper()
	b.call("Input.dispatchMouseEvent", `{"type": %q, "button": %q, "x": %f, "y": %f, "clickCount": 1}`, event, button, at.X, at.Y)
}

func (b *browser) drag(from, to point) {
	b.t.Helper()
	b.mouse("mousePressed", "left", from)
	b.mouse("mouseMoved", "left", to)
	b.mouse("mouseReleased", "left", to)
}

func (b *browser) click(selector string) {
	b.t.Helper()
	corner, size := b.reveal(selector)
	middle := point{corner.X + size.X/2, corner.Y + size.Y/2}
	b.drag(middle, middle)
}
