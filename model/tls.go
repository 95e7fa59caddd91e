package model

// TLSFault names the cause of a failed handshake. Zero means none that we can tell.
type TLSFault uint8
