package cli

import (
	"errors"
	"os"
	"runtime"
	"sync"
	"syscall"

	"github.com/charmbracelet/x/term"

	"whither/ui/internal/record"
	"whither/ui/internal/text"
)

// pipedWidth is so wide that nothing wraps, which suits grep.
const pipedWidth = 1 << 16

// output collects whole lines and writes them on flush, so that an interrupted
// run never leaves half a line. It is safe for concurrent use.
type output struct {
	file  *os.File
	theme *text.Theme
	// refusesANSI marks an old Windows console, which is written to like a file.
	refusesANSI bool

	mu      sync.Mutex
	pending []byte
	err     error
}

func newOutput(file *os.File) *output { return &output{file: file, theme: &text.Theme{}} }

func (o *output) isTerminal() bool { return !o.refusesANSI && term.IsTerminal(o.file.Fd()) }

func (o *output) width() int {
	if width, _, err := term.GetSize(o.file.Fd()); err == nil && width > 0 {
		return max(width, 40)
	}
	return pipedWidth
}

// setColor readies the terminal in every mode, since the progress line needs ANSI codes too.
func (o *output) setColor(mode colorMode) {
	o.refusesANSI = enableANSI(o.file) != nil
	if mode == colorAlways || mode == colorAuto && o.isTerminal() && !colorUnwanted() {
		o.theme = text.Terminal()
	}
}

// append adds what build appends, which must end a line.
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

// Write is for encoders, which are flushed only between records.
func (o *output) Write(data []byte) (int, error) {
	o.append(func(dst []byte) []byte { return append(dst, data...) })
	return len(data), nil
}

func (o *output) hasPending() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return len(o.pending) > 0
}

// flush returns the first write error there has been.
func (o *output) flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.pending) > 0 && o.err == nil {
		_, o.err = o.file.Write(o.pending)
	}
	o.pending = o.pending[:0]
	return o.err
}

// flush writes the remarks first, since they are about the results that follow.
func (p *program) flush() error {
	_ = p.log.flush() // a closed stderr is no reason to stop
	return p.out.flush()
}

func (p *program) printJSON(r record.Record) {
	line, err := record.Line(r)
	if err != nil {
		p.complain(text.Bad, "a record could not be written: "+err.Error())
		p.raise(exitFailed)
	}
	_, _ = p.out.Write(line) // which takes every write
}

func (p *program) complain(role text.Role, message string) {
	p.log.print(text.New(text.Muted, "whither: ").Add(role, message))
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = 109, 232
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == syscall.EPIPE || runtime.GOOS == "windows" && (errno == windowsBrokenPipe || errno == windowsNoData)
}
