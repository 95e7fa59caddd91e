package report

import (
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

func TestTLSFailureAdvice(t *testing.T) {
	wants := map[model.TLSFault][]string{
		0:                         {"DETAIL", "server has a fault"},
		model.TLSNotSpoken:        {"is not TLS", "http://"},
		model.TLSOldProtocol:      {"older than TLS 1.2", "--legacy-tls allows"},
		model.TLSOldCiphers:       {"old ciphers", "--legacy-tls allows"},
		model.TLSNothingShared:    {"even the legacy ones"},
		model.TLSUnknownName:      {"does not serve this name"},
		model.TLSExpired:          {"expired at DETAIL", "--insecure"},
		model.TLSNotYetValid:      {"not valid until DETAIL", "clock"},
		model.TLSWrongName:        {"another name (DETAIL)"},
		model.TLSUnknownAuthority: {"unknown authority", "DETAIL", "--cacert"},
		model.TLSClientRequired:   {"requires a client certificate", "--cert"},
		model.TLSClientRefused:    {"your client certificate", "--cert"},
		model.TLSClientAsked:      {"asked for a client certificate", "--cert"},
		model.TLSProxy:            {"with the proxy", "HTTPS_PROXY"},
	}
	for fault, want := range wants {
		failure := &model.Failure{Kind: model.FailNetwork, Phase: model.PhaseTLS, Host: "a.example", Detail: "DETAIL", TLS: fault}
		cause, advice := Failure(failure)
		lead := "a.example failed while setting up TLS"
		if fault == model.TLSProxy {
			lead = "a.example was not reached" // the server is not at fault
		}
		fixture.Contains(t, cause+" "+advice, append(want, lead)...)
		if strings.Contains(advice, "network") || strings.Contains(advice, "http://") && fault != model.TLSNotSpoken {
			t.Errorf("fault %d: %s", fault, advice)
		}
		if brief := Brief(&model.Exchange{Failure: failure}); brief == "no connection" {
			t.Errorf("fault %d: %s", fault, brief)
		}
	}
}
