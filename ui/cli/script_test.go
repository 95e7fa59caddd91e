package cli

import (
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"whither/testdata/fixture"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"whither": func() { os.Exit(Main(os.Args[1:])) }})
}

// closedPort is used as the proxy and the DNS resolver, so that no test can reach the network.
const closedPort = "127.0.0.1:1"

// testServer serves RDAP answers and a bootstrap file. The queried name selects the behaviour.
type testServer struct {
	mu       sync.Mutex
	requests map[string]int
}

func (s *testServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.requests[r.URL.Path]++
	count := s.requests[r.URL.Path]
	s.mu.Unlock()
	name, _, _ := strings.Cut(filepath.Base(r.URL.Path), ".")
	switch {
	case r.URL.Path == "/dns.json":
		w.Header().Set("Cache-Control", "max-age=3600")
		_, _ = io.WriteString(w, fixture.Registry("com -> http://"+r.Host+"/rdap/"))
	case name == "missing", name == "www", strings.HasSuffix(r.URL.Path, ".json"):
		http.NotFound(w, r)
	case name == "broken":
		http.Error(w, "oops", http.StatusInternalServerError)
	case name == "forbidden":
		w.WriteHeader(http.StatusForbidden)
	case name == "busy" && count == 1:
		w.Header().Set("Retry-After", "1")
		w.WriteHeader(http.StatusTooManyRequests)
	case name == "thin" && strings.HasPrefix(r.URL.Path, "/rdap/"):
		fmt.Fprintf(w, `{"ldhName":"thin.com","handle":"REGISTRY-1","links":[{"rel":"related","href":"/slow/domain/thin.com"}]}`)
	case name == "thin":
		<-r.Context().Done()
	case name == "bare":
		_, _ = io.WriteString(w, `{"objectClassName":"domain","ldhName":"bare.com","entities":[{"handle":"H1","roles":["registrant"]}]}`)
	case name == "H1":
		_, _ = io.WriteString(w, `{"objectClassName":"entity","handle":"H1","vcardArray":["vcard",[["fn",{},"text","Example BV"]]]}`)
	case name == "portal":
		_, _ = io.WriteString(w, "<html>Please log in\x1b[2J</html>")
	case name == "odd":
		_, _ = io.WriteString(w, "{ \"ldhName\" :\"a\u202eb\",\t\"n\":1.0 }\n")
	default:
		user, _, _ := r.BasicAuth()
		fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":%q,"handle":"request %d%s"}`, filepath.Base(r.URL.Path), count, user)
	}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			handler := &testServer{requests: map[string]int{}}
			plain, secure := httptest.NewServer(handler), httptest.NewTLSServer(handler)
			env.Defer(func() { plain.Close(); secure.Close() })
			env.Vars = append(env.Vars, "HOME="+env.WorkDir, "SITE="+plain.URL, "SITE_HOST="+plain.Listener.Addr().String(), "SECURE="+secure.URL, "GORACE=atexit_sleep_ms=0",
				"HTTPS_PROXY="+closedPort, "HTTP_PROXY="+closedPort, "WHITHER_DNS="+closedPort)
			whois := whoisServers()
			env.Vars = append(env.Vars, "WHOIS="+whois.Listen(t),
				"WHOIS_PROXY="+fixture.Proxy{}.Listen(t, whois), "CLOSED_PROXY="+fixture.Proxy{Forbids: true}.Listen(t, whois))
			authority := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: secure.Certificate().Raw})
			return os.WriteFile(filepath.Join(env.WorkDir, "ca.pem"), authority, 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "resave": resave, "expand": expand},
	})
}

// exits runs whither and checks its exit code: exits CODE ARG...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec("whither", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// expand fills in the variables in a file: expand FILE
func expand(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(os.Expand(ts.ReadFile(args[0]), ts.Getenv)), 0o600))
}

// resave rewrites a file in another encoding or format: resave FILE FORMAT
func resave(ts *testscript.TestScript, _ bool, args []string) {
	saved, ok := fixture.Saved(ts.ReadFile(args[0]))[args[1]]
	if !ok {
		ts.Fatalf("no such format: %s", args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(saved), 0o600))
}
