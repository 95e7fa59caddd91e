package cli

import (
	"errors"
	"os"
	"runtime"
	"sync"
	"syscall"

	"github.com/charmbracelet/x/term"

	"whither/internal/redact"
	"whither/ui/internal/record"
	"whither/ui/internal/text"
)

// pipedWidth is wide enough that no line wraps, so that grep finds whole lines.
const pipedWidth = 1 << 16

// output collects whole lines and writes them on flush, so that an interrupted
// run never leaves half a line. It is safe for concurrent use.
type output struct {
	file  *os.File
	theme *text.Theme
	// noANSI is set for an old Windows console without ANSI support, which is treated like a file.
	noANSI bool

	mu      sync.Mutex
	pending []byte
	err     error
}

func newOutput(file *os.File) *output { return &output{file: file, theme: &text.Theme{}} }

func (o *output) isTerminal() bool { return !o.noANSI && term.IsTerminal(o.file.Fd()) }

func (o *output) width() int {
	if width, _, err := term.GetSize(o.file.Fd()); err == nil && width > 0 {
		return max(width, 40)
	}
	return pipedWidth
}

// setColor enables ANSI codes in every mode, since the progress line needs them too.
func (o *output) setColor(mode colorMode) {
	o.noANSI = enableANSI(o.file) != nil
	if mode == colorAlways || mode == colorAuto && o.isTerminal() && !colorDisabled() {
		o.theme = text.Terminal()
	}
}

// append adds the bytes that build appends. They must end with a newline.
func (o *output) append(build func([]byte) []byte) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.pending = build(o.pending)
}

func (o *output) print(lines ...text.Line) {
	o.append(func(dst []byte) []byte {
		for _, line := range lines {
			dst = append(o.theme.Append(dst, line), '\n')
		}
		return dst
	})
}

// Write implements [io.Writer] for encoders. It never fails. Call flush only between records.
func (o *output) Write(data []byte) (int, error) {
	o.append(func(dst []byte) []byte { return append(dst, data...) })
	return len(data), nil
}

func (o *output) hasPending() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return len(o.pending) > 0
}

// isFull reports whether so much is pending that it should be flushed before the next record.
func (o *output) isFull() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return len(o.pending) >= 1<<20
}

// flush writes the pending lines, and returns the first write error so far.
func (o *output) flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.pending) > 0 && o.err == nil {
		_, o.err = o.file.Write(o.pending)
	}
	o.pending = o.pending[:0]
	return o.err
}

// flush writes stderr first, since its messages are about the results that follow.
func (p *program) flush() error {
	_ = p.stderr.flush() // a closed stderr is no reason to stop
	return p.stdout.flush()
}

func (p *program) printJSON(r record.Record) {
	line, err := record.Line(r)
	if err != nil {
		p.printMessage(text.Bad, "a record could not be written: "+err.Error())
		p.raiseExitCode(exitFailed)
	}
	_, _ = p.stdout.Write(line) // this cannot fail
}

// printMessage hides passwords, because a message may quote any argument.
func (p *program) printMessage(role text.Role, message string) {
	p.stderr.print(text.New(text.Muted, "whither: ").Add(role, redact.Message(message)))
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = 109, 232
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == syscall.EPIPE || runtime.GOOS == "windows" && (errno == windowsBrokenPipe || errno == windowsNoData)
}
