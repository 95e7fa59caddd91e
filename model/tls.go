package model

// TLSFault names the cause of a failed handshake. Zero means unknown.
type TLSFault uint8

// The causes of a failed handshake. "Detail" refers to the field of [Failure].
const (
	TLSNotSpoken        TLSFault = iota + 1 // the server answered in another protocol, such as HTTP
	TLSOldProtocol                          // it supports only versions before TLS 1.2
	TLSOldCiphers                           // it accepts no modern cipher suite
	TLSNothingShared                        // it rejects the legacy versions and cipher suites too
	TLSUnknownName                          // it does not serve the requested name (SNI)
	TLSExpired                              // Detail: the certificate's NotAfter, in RFC 3339
	TLSNotYetValid                          // Detail: its NotBefore, in RFC 3339
	TLSWrongName                            // the certificate is not for the host
	TLSUnknownAuthority                     // Detail: its issuer
	TLSClientRequired                       // the server requires a client certificate
	TLSClientRefused                        // it rejected the client certificate
	TLSClientAsked                          // it requested one, got none, and closed the connection with no alert
	TLSProxy                                // the handshake with the proxy failed
)
