"""The assessment methods. Each checks a weld's demand against a code's resistance, and records its steps."""
