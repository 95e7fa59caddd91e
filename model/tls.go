package model

// TLSFault names the cause of a failed handshake. Zero means none that we can tell.
type TLSFault uint8

// The causes of a failed handshake. Where one names a Detail, that is what [Failure] holds.
const (
	TLSNotSpoken        TLSFault = iota + 1 // the server answered in something else, such as HTTP
	TLSOldProtocol                          // it offers nothing as new as TLS 1.2
	TLSOldCiphers                           // it takes none of today's ciphers
	TLSNothingShared                        // it takes not even the legacy protocols and ciphers
	TLSUnknownName                          // it does not serve the name that was asked for
	TLSExpired                              // Detail: the certificate's last moment, in RFC 3339
	TLSNotYetValid                          // Detail: its first moment, in RFC 3339
	TLSWrongName                            // the certificate is not for the host
	TLSUnknownAuthority                     // Detail: its issuer
	TLSClientRequired                       // the server refused to go on without a client certificate
	TLSClientRefused                        // it did not take the client certificate that we have
	TLSClientAsked                          // it asked for one, got none, and hung up without saying why
	TLSProxy                                // the handshake that failed was with the proxy
)
