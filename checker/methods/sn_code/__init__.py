"""Any S-N code that a rule file describes: EN 1993-1-9, DNV-RP-C203, or a firm's own."""
