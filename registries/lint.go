package registries

import (
	"errors"
	"os"

	"whither/model"
)

// Lint checks the file at path against RFC 9224 and RFC 8521. A file that is not a bootstrap file
// gives one finding. Lint returns an error only if the file cannot be read or is too large.
func Lint(path string) ([]model.Finding, error) {
	data, err := readFile(os.Open(path))
	if err != nil {
		return nil, err
	}
	file, err := parseNamed(path, data)
	if err == nil {
		return file.Findings, nil
	}
	finding := ruleUnreadable.at(1, "", `write an object with "version", "publication" and "services"`)
	finding.Message += ": " + err.Error()
	if syntaxErr, ok := errors.AsType[*model.SyntaxError](err); ok {
		finding.Code, finding.Line, finding.Fix = "syntax", syntaxErr.Line, "correct the JSON there"
		finding.Message = "the file is not JSON: " + err.Error()
	}
	return []model.Finding{finding}, nil
}
