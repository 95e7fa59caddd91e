package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"
	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui"
	"whither/ui/internal/report"
)

func (p *program) viewCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "view FILE|-",
		Short:   "Browse a saved answer; piped, print its summary",
		Example: "  whither view answer.json\n  whither get --json wikipedia.org | whither view -",
		Args:    arguments(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return p.view(cmd.Context(), args[0]) },
	}
}

func (p *program) view(ctx context.Context, path string) error {
	input, name := os.Stdin, "standard input"
	if path != "-" {
		var err error
		if input, err = os.Open(path); err != nil {
			return fileError(path, err)
		}
		defer input.Close()
		name = path
	}
	answers, err := readSaved(input)
	if err != nil {
		return fileError(name, err)
	}
	if p.out.isTerminal() {
		return p.runExplorer(ctx, ui.Config{Saved: answers, SavedName: filepath.Base(name)})
	}
	p.out.print(report.Lines(report.Summary(model.Read(nil, &model.Result{Status: model.ResultFound, Answers: answers}), time.Now()), p.out.width())...)
	return nil
}

// readSaved reads an RDAP answer, or one record of get --json, in any encoding.
func readSaved(input io.Reader) ([]model.Answer, error) {
	body, err := io.ReadAll(io.LimitReader(input, model.MaxAnswerBytes+1))
	if err != nil {
		return nil, err
	}
	if len(body) > model.MaxAnswerBytes {
		return nil, errors.New("it is larger than the limit of 64 MiB")
	}
	json, encoding, err := model.DecodeJSON(body)
	switch {
	case errors.Is(err, model.ErrTooDeep):
		return nil, err
	case err != nil && holdsSeveralRecords(body):
		return nil, errors.New("it holds several records, one a line, and view opens one; pick it, as with sed -n 2p")
	case err != nil:
		return nil, fmt.Errorf("not JSON: %w", err)
	}
	if !gjson.GetBytes(json, "route.status").Exists() {
		// Where a file came from is unknown, so its links get no more trust than a public server's.
		return []model.Answer{{URL: selfLink(json), Body: body, JSON: json, Encoding: encoding, Public: true}}, nil
	}
	var answers []model.Answer
	gjson.GetBytes(json, "answers").ForEach(func(_, answer gjson.Result) bool {
		if raw := []byte(answer.Get("body").Raw); len(raw) > 0 {
			answers = append(answers, model.Answer{URL: answer.Get("url").Str, Body: raw, JSON: raw, Encoding: encoding, Public: true})
		}
		return len(answers) < 3
	})
	if len(answers) == 0 {
		return nil, errors.New("it is a record of get --json that holds no answer")
	}
	return answers, nil
}

func holdsSeveralRecords(body []byte) bool {
	text, _ := model.DecodeText(body)
	first, rest, _ := bytes.Cut(text, []byte("\n"))
	return model.CheckJSON(first) == nil && bytes.HasPrefix(rest, []byte("{"))
}

// selfLink tells which server gave a saved answer, so that its handles can be followed.
func selfLink(json []byte) string {
	for _, link := range model.ReadObject([]byte(gjson.GetBytes(json, "{links}").Raw)).Links {
		if link.HasRel("self") && link.IsRDAP() {
			return link.Href
		}
	}
	return ""
}
