"""ASME VIII-2 and B31, and the consolidated curve that VIII-2 builds on."""
